/**
 * The contract of {@link java.util.concurrent.locks.Lock} and {@link java.util.concurrent.locks.Condition}, tested on
 * the lock that {@code -Dmarkword.lock=CLASS} names. The packages below add the contracts of the other kinds.
 *
 * <p>The tests ask only what the interfaces promise. They assume no order of waking, allow barging and spurious
 * wake-ups, and never conclude anything from how soon a thread ran. The outcomes that all of them forbid are in {@link
 * dev.markword.contracts.watch.Findings}.
 */
@NullMarked
package dev.markword.suite.contract;

import org.jspecify.annotations.NullMarked;
