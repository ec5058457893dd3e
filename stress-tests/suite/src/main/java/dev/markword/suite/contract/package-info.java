/**
 * The contract of {@link java.util.concurrent.locks.Lock} and {@link java.util.concurrent.locks.Condition}, tested on
 * the lock that {@code -Dmarkword.lock=CLASS} names.
 *
 * <p>There are two kinds of test. A {@code Race} is two jcstress actors that collide again and again, a few
 * nanoseconds apart: it finds narrow windows. A {@code Scene} is one actor that directs several threads, step by step,
 * into a situation that chance would rarely build, such as a cancelled waiter in the middle of a queue.
 *
 * <p>Both call the lock through a {@code WatchedLock}, which notices two owners, and both report a thread that never
 * comes back as an outcome. A test stops trying at its first violation, as the threads involved may be beyond rescue.
 *
 * <p>The tests ask only what the interfaces promise. They assume no order of waking, allow barging and spurious
 * wake-ups, and never conclude anything from how soon a thread ran.
 */
@NullMarked
package dev.markword.suite.contract;

import org.jspecify.annotations.NullMarked;
