/** Turns a few lines of Java into a jcstress test, and its results into one table. */
@NullMarked
package dev.markword.runner.litmus;

import org.jspecify.annotations.NullMarked;
