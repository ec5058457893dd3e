/** Whole applications, each with a task that takes a second or two from the JVM's start. */
@NullMarked
package dev.markword.benchmarks.applications;

import org.jspecify.annotations.NullMarked;
