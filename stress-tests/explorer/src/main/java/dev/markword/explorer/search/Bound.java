package dev.markword.explorer.search;

/** A way in which a systematic search leaves executions out. Only those that a test has met are reported. */
public enum Bound {
    SPINS(false, "a spinning thread makes way after " + Bound.IDLE_TURNS + " idle turns of its loop"),
    STALE_READS(false, "a thread reads old values of a location at most " + Bound.STALE_IN_A_ROW + " times in a row"),
    HISTORY(false, "an access reaches back over at most " + Bound.WRITES + " writes"),
    SPURIOUS(false, "at most " + Bound.SURPRISES + " spurious wake-ups, weak CAS failures and early timeouts"),
    TIME(false, "a timeout of a second or more expires only when no thread can get on, and one of a minute never"),
    CLOCK(false, "the clock moves in fixed steps"),
    RUSHED_CLOCK(false, "in a very long execution, time passes while threads are at work"),
    PINNED(false, "a synchronized method of Hashtable or StringBuffer is one step"),
    BULK(false, "Unsafe.setMemory and a long copy are one step, seen by all at once"),
    HASHES(false, "the systematic search tries one set of identity hashes"),
    UNSEEN_WRITES(true, "code that is not explored writes what threads share, and all see that at once"),
    LONG_RACE(true, "only races among the last " + Bound.EVENTS + " accesses of a location are reversed"),
    SHARES(true, "in a very long execution, threads take short turns"),
    MIXED_SIZES(true, "memory that is accessed in several sizes is sequentially consistent"),
    RANDOM(true, "the test draws random numbers"),
    WATCHES(true, "a thread stops another, or asks for its state"),
    UNSTEADY(true, "the test does not always repeat itself under the same schedule");

    public static final int IDLE_TURNS = 2;
    public static final int STALE_IN_A_ROW = 4;
    public static final int WRITES = 12;
    public static final int SURPRISES = 2;
    static final int EVENTS = 64;

    private final boolean open;
    private final String words;

    Bound(boolean open, String words) {
        this.open = open;
        this.words = words;
    }

    /** Whether so much is left out that the search never counts as finished. */
    public boolean isOpen() {
        return open;
    }

    public String words() {
        return words;
    }
}
