package dev.markword.explorer.search;

/** A way in which a search leaves executions out. Only those that a test has met are reported. */
public enum Bound {
    SPINS(Of.SEARCH, "a spinning thread makes way after " + Bound.IDLE_TURNS + " idle turns of its loop"),
    STALE_READS(
            Of.SEARCH, "a thread reads old values of a location at most " + Bound.STALE_IN_A_ROW + " times in a row"),
    HISTORY(Of.SEARCH, "an access reaches back over at most " + Bound.WRITES + " writes"),
    SPURIOUS(
            Of.MODEL,
            "at most " + Bound.SURPRISES
                    + " spurious wake-ups, weak CAS failures, early timeouts and jumps of the clock"),
    CLOCK(
            Of.SEARCH,
            "the clock starts at a fixed time, moves in fixed steps, and jumps by a millisecond or once by 0.6 times --stall"),
    RUSHED_CLOCK(Of.SEARCH, "in a very long execution, time passes while threads are at work"),
    HASHES(Of.SEARCH, "the systematic search tries one set of identity hashes and thread ids"),
    LATE_WRITES(Of.SEARCH, "executions in which a plain read sees a later write are only sampled"),
    HARNESS(Of.SEARCH, "orders of a harness's access and a weak access that races with it are only sampled"),
    VOLATILE_ORDER(Of.MODEL, "a volatile access or full fence is kept behind one that it has heard of only by a race"),
    TIME(Of.MODEL, "a timeout that would hold threads up for longer than --stall expires only when none can get on"),
    ARRIVAL(Of.MODEL, "a write that is older than --stall is seen by all, unless a loop keeps the value before it"),
    BACKWARD_READS(Of.MODEL, "two plain reads inside the JDK never go backwards"),
    TORN(Of.MODEL, "a plain long or double in a race is never torn"),
    BULK(Of.MODEL, "Unsafe.setMemory and a long copy are one step, seen by all at once"),
    NATIVE(Of.MODEL, "native or invisible code is one step, and another thread can reach what it touches"),
    SECOND_WAY(Of.MODEL, "the guarantee of a final field holds for another way to the same object too"),
    INITIALIZER(Of.MODEL, "a static initializer that uses other classes is one step, and few executions run it"),
    NOTIFIED(Of.MODEL, "a waiter that is notified and then interrupted returns normally, as in HotSpot"),
    PINNING(Of.MODEL, "a virtual thread never pins its carrier, or waits for one"),
    LEFT_RUNNING(Of.MODEL, "a thread that is still at work after the test is stopped"),
    ALONE(Of.MODEL, "a test that starts no thread is run once"),
    COLLECTION(Of.MODEL, "no collection clears a weak or soft reference, or runs a cleaner"),
    UNSEEN_WRITES(Of.OPEN, "code that is not explored writes what threads share, and all see that at once"),
    LONG_RACE(Of.OPEN, "only races among the last " + Bound.EVENTS + " accesses of a location are reversed"),
    CROWD(Of.OPEN, "an execution of more than " + Threads.FEW + " threads is only sampled"),
    EXIT(Of.OPEN, "the program exits while other threads are alive"),
    SHARES(Of.OPEN, "in a very long execution, threads take short turns"),
    MIXED_SIZES(Of.OPEN, "memory that is accessed in several sizes is sequentially consistent"),
    RANDOM(Of.OPEN, "the test draws random numbers"),
    WATCHES(Of.OPEN, "a thread stops another, or asks for its state"),
    UNSTEADY(Of.OPEN, "the test does not always repeat itself under the same schedule");

    public static final int IDLE_TURNS = 2;
    public static final int STALE_IN_A_ROW = 4;
    public static final int WRITES = 12;
    public static final int SURPRISES = 2;
    static final int EVENTS = 64;

    enum Of {
        /** Only the systematic search is held to it. */
        SEARCH,
        /** No execution goes beyond it. */
        MODEL,
        /** So much is left out that the search never counts as finished. */
        OPEN
    }

    final Of of;
    final String words;

    Bound(Of of, String words) {
        this.of = of;
        this.words = words;
    }
}
