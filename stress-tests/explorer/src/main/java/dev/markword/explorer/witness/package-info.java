/** Turns the trace of an execution into a short account that a person can follow, and a token that repeats it. */
@NullMarked
package dev.markword.explorer.witness;

import org.jspecify.annotations.NullMarked;
