/** Measures how long threads are blocked on the engine's locks and where, for the report and the flight recorder. */
@NullMarked
package dev.markword.weaver.contention;

import org.jspecify.annotations.NullMarked;
