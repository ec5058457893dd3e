package dev.markword.models.soak;

import dev.markword.MarkWordLock;
import java.time.Duration;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;

/**
 * The size of a soak.
 *
 * @param hangLimit how long one burst of operations may take
 * @param front what the workers enter a lock through: the lock itself, but for the tests that show each check failing
 */
record Settings(
        Duration duration,
        int platformThreads,
        int virtualThreads,
        Duration hangLimit,
        Function<MarkWordLock, Lock> front) {}
