package dev.markword.explorer.search;

import org.jspecify.annotations.Nullable;

/** Makes the decisions of one execution after another. Each lies between a {@link #begin} and an {@link #end}. */
public interface Strategy {
    default void begin() {}

    /** Takes the bounds that the execution has met, and may add its own. */
    default void end(Bounds met) {}

    /** Whether it has no further execution to offer. */
    default boolean isDone() {
        return false;
    }

    /** Forgets which executions it has tried, as the program no longer takes the same steps. */
    default void startOver() {}

    /** Seeds the random numbers that the test draws, and its identity hashes. */
    default long seed() {
        return 0;
    }

    /** How many idle turns of a loop a thread takes before it makes way. */
    default int patience() {
        return Bound.IDLE_TURNS;
    }

    /** Whether the execution begins with no class of the test initialized, and lets threads race for that. */
    default boolean isCold() {
        return false;
    }

    /** Whether the JDK's locks are primitives, given what the search has chosen. */
    default boolean hasPrimitiveLocks(boolean chosen) {
        return chosen;
    }

    /** The read that is to see a later write, if there is one. */
    default Schedule.@Nullable Guess guess() {
        return null;
    }

    /**
     * Returns one of the enabled threads.
     *
     * @param point names the decision, as {@link Schedule#point} does
     */
    int thread(long point, long enabled, Threads threads);

    /** The same, in an execution that has too many threads for a mask. They are in ascending order. */
    default int threadInCrowd(long point, int[] enabled, int usual, Threads threads) {
        return usual;
    }

    /** Returns the index of one of the set bits, of which there are at least two. */
    int choose(long point, Choice choice, long options);

    /** For a step that reads: other executions have had it read the writes up to this serial number, or -1. */
    default int writesTried(Event event) {
        return -1;
    }

    /** Whether it counts on only volatile accesses racing, and so must hear of {@linkplain #weakRace any other race}. */
    default boolean assumesVolatileRaces() {
        return false;
    }

    /** A full fence comes next. Returns whether, on that assumption, it only acquires and releases. */
    default boolean skipsFence() {
        return false;
    }

    /** The next access breaks that assumption. If it has skipped a fence, it lets no access of this execution reach back. */
    default void weakRace() {}

    /** The step is being taken. What it acquires is not yet known to its thread. */
    default void taking(Event event, Threads threads) {}

    /** The execution is over, and this step was never taken. */
    default void leftOver(Event event, Threads threads) {}

    default void makingWay(int thread) {}
}
