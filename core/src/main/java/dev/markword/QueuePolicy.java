package dev.markword;

/**
 * Which queued thread a monitor wakes next. Threads arrive on a stack ({@code cxq}); the owner moves them to an entry
 * list and wakes its head. The first five policies are HotSpot 8's {@code QMode}s, and let a running thread barge past
 * the queue. Each states the order of waking when threads 1, 2, 3 queue up, and 4, 5 arrive while the first one woken
 * holds the lock.
 */
public enum QueuePolicy {
    /**
     * QMode 0, as in JDK 17: when the entry list is empty, the stack becomes the list. 3, 2, 1, 5, 4. A signalled
     * thread goes straight on an empty list.
     */
    DRAIN,
    /** QMode 1, the order of JDK 25 and {@code ReentrantLock}, and the default: the same, reversed. 1, 2, 3, 4, 5. */
    DRAIN_REVERSED,
    /** QMode 2: the top of the stack is woken where it stands. 3, 5, 4, 2, 1. Old arrivals can starve. */
    ARRIVALS_FIRST,
    /** QMode 3: whenever an heir is chosen, the stack joins the end of the list. 3, 2, 1, 5, 4. */
    APPEND,
    /** QMode 4: whenever an heir is chosen, the stack joins the front of the list. 3, 5, 4, 2, 1. Can starve too. */
    PREPEND,
    /**
     * Arrival order with no barging and no spinning to enter. As on {@code ReentrantLock}, {@code tryLock()} still
     * barges.
     */
    FAIR
}
