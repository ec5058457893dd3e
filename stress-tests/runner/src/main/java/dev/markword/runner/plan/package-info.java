/** Decides which test runs when, for how long and in what kind of JVM, so that a run ends with its budget. */
@NullMarked
package dev.markword.runner.plan;

import org.jspecify.annotations.NullMarked;
