package dev.markword.internal.safepoint;

import dev.markword.LockEvent;
import dev.markword.internal.events.Counters;
import dev.markword.internal.events.FlightEvents;
import dev.markword.internal.events.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Emulated safepoints. A library cannot stop a thread, and cannot wait for its next poll, which may never come. What it
 * can do is make sure that the thread has not passed a poll unseen. That is an asymmetric Dekker pair:
 *
 * <pre>
 * owner:    store to its record          ->  (no fence)     ->  load its polling word
 * revoker:  store to the polling word    ->  HEAVY BARRIER  ->  load the owner's records
 * </pre>
 *
 * The heavy barrier makes the owner's processor execute a full fence at some point of its instruction stream. If that
 * point is after the store, the revoker sees the store. If it is before the poll, the poll fails, and the owner waits
 * for its latch, which the revoker holds throughout. So the owner counts as <em>stopped</em>: it may go on running, but
 * it cannot finish a biased entry or exit that the revoker does not know of until the latch is released.
 *
 * <p>A thread that is to write a shared word, not just its record, first stores that it has a <em>window</em> open. The
 * revoker waits for it to close. A window is a few instructions that wait for nothing.
 *
 * <p>The barrier is needed only for a thread that stays silent. It is not if the thread is the caller, has ended, or is
 * {@linkplain Participant#quiescent quiescent}: it saw the poll, or is parked in the engine. In fenced
 * mode the owner's store is volatile, and no barrier is ever needed.
 *
 * <p>There is no deadlock. A handshake holds one latch and waits for nothing without a bound, so two threads can stop
 * each other. A safepoint takes its latches in one global order.
 */
public final class Safepoint {
    private static final Comparator<Participant> BY_RANK = Comparator.comparingLong(participant -> participant.rank);

    private Safepoint() {}

    /** Links what this package calls, and returns its classes. {@code scratch} is a participant with no thread. */
    public static List<Class<?>> preload(Participant scratch) {
        scratch.acquire();
        scratch.release();
        scratch.setQueuedOnRelease(null);
        new ArrayList<>(List.of(scratch, scratch)).sort(BY_RANK);
        VirtualThreads.preload();
        HeavyBarrier.preload();
        return List.of(
                Backoff.class,
                CollectionPause.class,
                Fencing.class,
                Headroom.class,
                Participant.class,
                RoomToUnlock.class,
                Safepoint.class,
                VirtualThreads.class);
    }

    /**
     * Runs an operation with all the targets stopped. The caller may be one of them, and holds none of their latches.
     */
    public static void run(Participant self, List<? extends Participant> targets, Counters counters, Step operation) {
        List<Participant> ordered = new ArrayList<>(targets);
        ordered.sort(BY_RANK);
        int taken = 0;
        try {
            for (; taken < ordered.size(); taken++) {
                self.acquire(ordered.get(taken));
            }
            awaitStable(self, ordered, counters);
            operation.runApart();
        } finally {
            for (int i = 0; i < taken; i++) {
                ordered.get(i).release();
            }
        }
    }

    /** Returns once the targets, whose latches the caller holds, are stopped and their records can be trusted. */
    public static void awaitStable(Participant self, List<? extends Participant> targets, Counters counters) {
        new Step() {
            @Override
            protected void run() {
                stop(self, targets, counters);
            }
        }.runApart();
    }

    private static void stop(Participant self, List<? extends Participant> targets, Counters counters) {
        Span span = FlightEvents.safepoint(targets.size());
        for (Participant target : targets) {
            target.armPoll();
        }
        if (!Fencing.FENCED) {
            self.quiescent = true;
            try {
                awaitAnswersOrBarrier(targets, counters, span);
            } finally {
                self.quiescent = false;
            }
        }
        for (Participant target : targets) {
            target.awaitClosedWindows();
        }
        span.finish();
    }

    private static void awaitAnswersOrBarrier(List<? extends Participant> targets, Counters counters, Span span) {
        List<Thread> silent = new ArrayList<>();
        boolean honest = true;
        long deadline = System.nanoTime() + HeavyBarrier.worthWaitingNanos();
        for (Participant target : targets) {
            Thread thread = target.thread();
            if (thread != null && !answers(target, deadline)) {
                silent.add(thread);
                honest &= target.honestStackTrace;
            }
        }
        if (!silent.isEmpty()) {
            HeavyBarrier barrier = HeavyBarrier.cheapestFor(silent.size(), honest);
            barrier.execute(silent);
            counters.add(LockEvent.HEAVY_BARRIER);
            span.usedBarrier(barrier.name());
        }
    }

    private static boolean answers(Participant target, long deadline) {
        while (!target.isAtRest()) {
            if (System.nanoTime() - deadline > 0) {
                return false;
            }
            Thread.onSpinWait();
        }
        return true;
    }
}
