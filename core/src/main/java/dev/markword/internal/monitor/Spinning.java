package dev.markword.internal.monitor;

import dev.markword.LockEvent;

/**
 * How threads spin for one monitor. Watching one long hold is free, since nobody writes the cache line, so the probes
 * come close together. Once the monitor is seen to change hands faster than that, each probe takes the line from an owner
 * that is about to need it, and the gaps grow. They start long if others are queued. A monitor that is taken back as soon
 * as it is freed does most by staying on one processor, so a spinner that can afford to leaves it alone.
 */
final class Spinning {
    enum Result {
        ACQUIRED,
        FAILED,
        /** The caller has stopped, because the owner takes the monitor again and again with nothing in between. */
        SATURATED
    }

    // Pauses between two probes.
    private static final int FIRST_GAP = 16;
    private static final int WATCHING_GAP = 1;
    private static final int BUSY_GAP = 256;
    private static final int LONGEST_GAP = 512;

    private static final int PAUSES_PER_SATURATING_TURN = 2;

    private final SpinBudget budget = new SpinBudget();

    Result spin(Monitor monitor, Patience patience, boolean othersQueued, boolean makesWay) {
        SpinRange range = monitor.settings.entrySpins();
        int left = monitor.settings.isFair() ? 0 : budget.spins(range);
        if (left == 0) {
            return Result.FAILED;
        }
        monitor.settings.counters().add(LockEvent.SPIN_ACQUIRED, 0); // takes the cache miss before the monitor is held
        boolean acquired = false;
        int seen = monitor.turnsOpaque();
        for (int gap = othersQueued ? BUSY_GAP : FIRST_GAP; !acquired && left > 0; ) {
            if (patience.isOver()) {
                return Result.FAILED;
            }
            int pauses = Math.min(gap, left);
            for (int i = 0; i < pauses; i++) {
                Thread.onSpinWait();
            }
            left -= pauses;
            int turns = monitor.turnsOpaque() - seen;
            seen += turns;
            if (gap < BUSY_GAP) {
                acquired = turns <= 1 && monitor.tryAcquire();
                gap = turns <= 1 ? WATCHING_GAP : BUSY_GAP;
            } else if (makesWay && range.adapts() && turns > pauses / PAUSES_PER_SATURATING_TURN) {
                return Result.SATURATED;
            } else {
                acquired = monitor.tryAcquire();
                gap = Math.min(2 * gap, LONGEST_GAP);
            }
        }
        budget.learn(acquired, range);
        return acquired ? Result.ACQUIRED : Result.FAILED;
    }
}
