package dev.markword.explorer.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Spares the systematic search the orders that no read can tell apart, for as long as no access weaker than volatile races. All
 * executions of such a program are interleavings (the DRF-SC theorem of RC11), and two things follow.
 *
 * <ul>
 *   <li>A full fence changes nothing, so it gets no place in the order. It then hides no race either.
 *   <li>The order of two volatile writes matters only if the later one is observed (Aronis and others, TACAS 2018). A write is
 *       unobserved if the next step on its location is a write that races with it. Every other counts as observed, because code
 *       without hooks may read it.
 * </ul>
 *
 * So a write is put off either to follow a read, or to be observed. Until it has followed a read, its races with the writes that
 * went ahead of it are not reversed: those would overwrite it, which repeats an execution in which it was not put off.
 *
 * <p>The argument holds up to the first race of a weaker access, so the search finds such a race if there is one. That execution
 * ends as an interleaving, which is legal without its fences, and the search starts over with every order.
 */
final class UnobservedOrders {
    private static final int NEVER = Integer.MAX_VALUE;

    private record Race(Event earlier, Event later) {}

    private final List<Race> races = new ArrayList<>();

    /** By thread: its write has been put off and no read has come since, so its races from this decision on are not reversed. */
    private final int[] putOffBefore = new int[Long.SIZE];

    /** Threads with such a write go last, so that it is observed, until another thread seems to wait for them. */
    private long last;

    private boolean spares = true;
    private boolean hasSpared;

    void begin() {
        races.clear();
        Arrays.fill(putOffBefore, NEVER);
        last = 0;
    }

    boolean areSpared() {
        return spares;
    }

    /** Returns whether the full fence that comes next gets no place in the order. */
    boolean skipFence() {
        hasSpared |= spares;
        return spares;
    }

    /** A weaker access races. Returns whether the search will have to start over. */
    boolean giveUp() {
        spares = false;
        return hasSpared;
    }

    void putOff(Event event, int nextDecision) {
        if (spares && event.onlyOverwrites()) {
            hasSpared = true; // the order of threads differs from here on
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
