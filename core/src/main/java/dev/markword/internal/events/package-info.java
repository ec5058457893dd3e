/** Counters and flight recorder events. Not API. */
@NullMarked
package dev.markword.internal.events;

import org.jspecify.annotations.NullMarked;
