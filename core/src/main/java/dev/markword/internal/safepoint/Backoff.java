package dev.markword.internal.safepoint;

import java.util.concurrent.locks.LockSupport;

/** Waits for another thread to finish a short step of the engine's own, which it may be descheduled in. */
public final class Backoff {
    private static final int SPIN_ROUNDS = 128;
    private static final int YIELD_ROUNDS = SPIN_ROUNDS + 64;
    private static final long NAP_STEP_NANOS = 20_000;
    private static final long LONGEST_NAP_NANOS = 2_000_000;

    private Backoff() {}

    /**
     * Spins in the first rounds, then yields, then sleeps. An interrupt status stays set. A virtual thread only spins:
     * see {@link VirtualThreads}.
     */
    @SuppressWarnings("ThreadPriorityCheck") // the yield is a courtesy; nothing depends on it
    public static void pause(int round) {
        if (round < SPIN_ROUNDS || VirtualThreads.includes(Thread.currentThread())) {
            Thread.onSpinWait();
        } else if (round < YIELD_ROUNDS || !Headroom.isLeft()) {
            Thread.yield();
        } else {
            nap(Math.min(NAP_STEP_NANOS * (round - YIELD_ROUNDS + 1), LONGEST_NAP_NANOS));
        }
    }

    /** An interrupted thread sleeps too, or it would take a processor from the thread that it waits for. */
    private static void nap(long nanos) {
        boolean interrupted = Thread.interrupted();
        if (interrupted) {
            LockSupport.parkNanos(1); // uses up the permit that the interrupt left
        }
        LockSupport.parkNanos(nanos);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
