package dev.markword.suite.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;

/** The ways to wait for a lock for as long as it takes. */
enum Entry {
    PLAIN,
    INTERRUPTIBLE,
    TIMED;

    /** The outcome of a timed call that reports a timeout before its time. */
    static final String GAVE_UP_EARLY = "gave up early";

    /** One of the ways that the lock offers. */
    static Entry any() {
        List<Entry> offered = new ArrayList<>(List.of(PLAIN));
        if (Feature.INTERRUPTIBLE_ENTRY.offered()) {
            offered.add(INTERRUPTIBLE);
        }
        if (Feature.TIMED_ENTRY.offered()) {
            offered.add(TIMED);
        }
        return Chance.oneOf(offered);
    }

    /** {@code lockInterruptibly()}, or a timed {@code tryLock} if the lock offers that too. */
    static Entry anyInterruptible() {
        return Feature.TIMED_ENTRY.offered() && Chance.oneIn(2) ? TIMED : INTERRUPTIBLE;
    }

    @SuppressWarnings("LockNotBeforeTry") // the caller unlocks
    void enter(Lock lock) throws InterruptedException {
        switch (this) {
            case PLAIN -> lock.lock();
            case INTERRUPTIBLE -> lock.lockInterruptibly();
            case TIMED -> Violation.require(lock.tryLock(1, TimeUnit.HOURS), GAVE_UP_EARLY);
        }
    }

    /** Returns true if the entry throws InterruptedException. If it gets in instead, it leaves again. */
    boolean isInterrupted(Scene scene) {
        try {
            enter(scene.lock);
        } catch (InterruptedException e) {
            return true;
        }
        scene.leave();
        return false;
    }
}
