/** Queues, wake-ups, waits and signals. */
@NullMarked
package dev.markword.suite.monitor;

import org.jspecify.annotations.NullMarked;
