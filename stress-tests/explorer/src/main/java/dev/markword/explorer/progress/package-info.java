/** The one policy for threads that do not get on: whether each goes on, makes way, lets time pass or is stuck. Not API. It
 * has no thread in it, so it can be tested alone. */
@NullMarked
package dev.markword.explorer.progress;

import org.jspecify.annotations.NullMarked;
