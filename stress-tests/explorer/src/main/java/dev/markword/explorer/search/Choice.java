package dev.markword.explorer.search;

/** What an execution leaves open. Option 0 is the usual one. */
public enum Choice {
    /** The thread that takes the next step. */
    THREAD,
    /** The write that a read sees, counted back from the latest. */
    READ,
    /** The write that a new write follows, counted back from the latest. */
    PLACE,
    /** Whether a weak compare-and-set fails, or a wait ends, for no reason. */
    SPURIOUS,
    /** Whether a timed wait is over before any other thread has moved. */
    TIMEOUT,
    /** The waiter that a {@code notify} wakes, counted from the longest waiting. */
    WAITER,
    /** A random number from a small range, counted from its least, or the actor whose thread does other work too. */
    NUMBER,
    /** How far the clock moves before it is read: not at all, a little, or far. */
    JUMP
}
