/** Loops on a flag, and when they have to end. */
@NullMarked
package dev.markword.suite.progress;

import org.jspecify.annotations.NullMarked;
