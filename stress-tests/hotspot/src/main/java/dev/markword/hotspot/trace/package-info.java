/** Prints a replay for people to read. */
@NullMarked
package dev.markword.hotspot.trace;

import org.jspecify.annotations.NullMarked;
