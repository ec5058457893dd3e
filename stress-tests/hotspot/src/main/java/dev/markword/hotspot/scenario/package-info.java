/** The scenario format: reading, checking, and the named examples. */
@NullMarked
package dev.markword.hotspot.scenario;

import org.jspecify.annotations.NullMarked;
