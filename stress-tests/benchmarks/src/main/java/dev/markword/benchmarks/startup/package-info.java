/** A program that does nothing but load classes, and run each once. */
@NullMarked
package dev.markword.benchmarks.startup;

import org.jspecify.annotations.NullMarked;
