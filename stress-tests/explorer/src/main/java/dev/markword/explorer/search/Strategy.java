package dev.markword.explorer.search;

/** Makes the decisions of one execution. */
public interface Strategy {
    /** Seeds the random numbers that the test draws, and its identity hashes. */
    long seed();

    /** How many idle turns of a loop a thread takes before it makes way. */
    int patience();

    /**
     * Returns one of the enabled threads.
     *
     * @param point names the decision, as {@link Schedule#point} does
     */
    int thread(long point, long enabled, Threads threads);

    /** Returns the index of one of the set bits, of which there are at least two. */
    int choose(long point, Choice choice, long options);

    /** The step is being taken. What it acquires is not yet known to its thread. */
    default void taking(Event event, Threads threads) {}

    /** The execution is over, and this step was never taken. */
    default void leftOver(Event event, Threads threads) {}

    default void makingWay(int thread) {}
}
