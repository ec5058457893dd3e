package dev.markword.explorer.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Spares the systematic search the orders that no read can tell apart, for as long as only volatile accesses race. All executions
 * of such a program are interleavings (the DRF-SC theorem of RC11), and two things follow.
 *
 * <ul>
 *   <li>A full fence changes nothing, so it gets no place in the order. It then hides no race either.
 *   <li>The order of two volatile writes matters only if the later one is observed (Aronis and others, TACAS 2018). It is not, if
 *       the next step on its location is a write that races with it: a read between the two would race with one of them. Every
 *       other write counts as observed, because code without hooks may read it.
 * </ul>
 *
 * So a write is put off either to follow a read, or to be observed. Until it has followed a read, its races with the writes that
 * went ahead of it are not reversed: those would overwrite it, which repeats an execution in which it was not put off.
 *
 * <p>The first race of a weaker access ends all this. Up to that race the argument holds, so the search does get there.
 */
final class UnobservedOrders {
    private static final int NEVER = Integer.MAX_VALUE;

    private record Race(Event earlier, Event later) {}

    private final List<Race> races = new ArrayList<>();

    /** By thread: the first decision after its write was put off, if no read has come since. */
    private final int[] putOffBefore = new int[Long.SIZE];

    /** Those threads. They go last, so that their writes are observed, unless another seems to wait for them. */
    private long last;

    private boolean spares = true;
    private boolean hasSpared;
    private boolean skippedAFence;

    void begin() {
        races.clear();
        Arrays.fill(putOffBefore, NEVER);
        last = 0;
        skippedAFence = false;
    }

    boolean areSpared() {
        return spares;
    }

    /** Returns whether the full fence that comes next gets no place in the order. */
    boolean skipFence() {
        hasSpared |= spares;
        skippedAFence |= spares;
        return spares;
    }

    /** A weaker access races. Returns whether the execution may go on, as it would have come here with its fences too. */
    boolean giveUp() {
        spares = false;
        return !skippedAFence;
    }

    void putOff(Event event, int nextDecision) {
        if (spares && event.onlyOverwrites()) {
            putOffBefore[event.thread] = nextDecision;
            last |= 1L << event.thread;
        }
    }

    void wakes(Event waker, int thread) {
        if (!waker.onlyOverwrites()) {
            release(thread);
        }
    }

    void makingWay() {
        last = 0;
    }

    /** Returns those of the threads that should go first. */
    long firstOf(long threads) {
        return (threads & ~last) == 0 ? threads : threads & ~last;
    }

    /** Returns whether it takes the race over, until the end of the execution shows if it matters. */
    boolean takes(Event earlier, Event later) {
        if (!spares || !earlier.onlyOverwrites() || !later.onlyOverwrites()) {
            return false;
        }
        hasSpared = true;
        if (earlier.decision < putOffBefore[later.thread]) {
            races.add(new Race(earlier, later));
        }
        return true;
    }

    /** Hears of a step after its races have been found. */
    void taking(Event event, Threads threads) {
        release(event.thread);
        Event previous = event.previous;
        if (previous != null && event.onlyOverwrites()) {
            previous.unobserved = !threads.knows(event.thread, previous.thread, previous.time);
        }
    }

    private void release(int thread) {
        putOffBefore[thread] = NEVER;
        last &= ~(1L << thread);
    }

    /**
     * Hands over the earlier step of each race that has turned out to matter. Returns false if the search has spared what it
     * should not have, and must start over.
     */
    boolean end(Consumer<Event> reverse) {
        for (Race race : races) {
            if (!race.later.unobserved) {
                reverse.accept(race.earlier);
            }
        }
        boolean wasRight = spares || !hasSpared;
        hasSpared &= spares;
        return wasRight;
    }
}
