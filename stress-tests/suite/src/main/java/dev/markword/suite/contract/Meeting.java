package dev.markword.suite.contract;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Brings the two actors of a {@link Race} to one state at one moment.
 *
 * <p>On a busy machine the partner has often lost its processor. Waiting for it to come back puts the two in step
 * again, but is wasted if they share a processor. So a long wait is allowed only if the last one paid off, or lies as
 * far back as it took; otherwise the early actor goes on alone.
 */
final class Meeting {
    private static final int NOBODY = 0;
    private static final int WAITING = 1;
    private static final int MET = 2;
    private static final int MISSED = 3;

    /** For a parked partner to wake. */
    private static final long SHORT_WAIT_NANOS = 50_000;

    /** To outlast one time slice of the scheduler. */
    private static final long LONG_WAIT_NANOS = 5_000_000;

    // Only hints, so the actors may race on them.
    private static volatile long nextLongWait = System.nanoTime();
    private static volatile boolean longWaitPaidOff;

    private final AtomicInteger state = new AtomicInteger();

    void attend() {
        if (state.compareAndSet(NOBODY, WAITING)) {
            awaitPartner();
        } else {
            state.compareAndSet(WAITING, MET);
        }
    }

    /** Whether both actors were there, and running, at once. */
    boolean tookPlace() {
        return state.get() == MET;
    }

    private void awaitPartner() {
        long start = System.nanoTime();
        long limit = longWaitPaidOff || start - nextLongWait > 0 ? LONG_WAIT_NANOS : SHORT_WAIT_NANOS;
        long now = start;
        long before;
        boolean came;
        do {
            before = now;
            came = tookPlace();
            now = System.nanoTime();
        } while (!came && now - start < limit);
        // A gap between two looks at the clock means that this thread was off its processor when the partner came.
        boolean together = came && now - before < SHORT_WAIT_NANOS;
        if (!together) {
            state.set(MISSED);
        }
        if (limit == LONG_WAIT_NANOS && now - start > SHORT_WAIT_NANOS) {
            longWaitPaidOff = together;
            nextLongWait = now + (now - start);
        }
    }
}
