/** Runs a scenario on real threads, one step at a time, and records the mark word after each. */
@NullMarked
package dev.markword.hotspot.replay;

import org.jspecify.annotations.NullMarked;
