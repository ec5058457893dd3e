/** The memory layout of a class, through JOL, and the decoding of a mark word. */
@NullMarked
package dev.markword.hotspot.layout;

import org.jspecify.annotations.NullMarked;
