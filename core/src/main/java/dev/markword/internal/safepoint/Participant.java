package dev.markword.internal.safepoint;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A thread that can be stopped. It is a latch: whoever stops the thread holds it, and the thread takes it in every slow
 * path that a stop must exclude. The methods that wait are for the thread itself, and answer any request meanwhile.
 */
public abstract class Participant extends Latch {
    private static final AtomicLong RANKS = new AtomicLong();
    private static final VarHandle QUEUED_ON;

    static {
        try {
            QUEUED_ON = MethodHandles.lookup().findVarHandle(Participant.class, "queuedOn", Object.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    /** The order in which a safepoint takes latches. */
    final long rank = RANKS.getAndIncrement();

    /**
     * The answer: "all my stores so far are visible, and I will poll before I rely on a bias". Clearing it and then
     * polling is a Dekker pair with {@link #armPoll} and then reading it, all four volatile.
     */
    volatile boolean quiescent;

    /** Changed under the latch, while there is no live thread. */
    private @Nullable Thread thread;

    /** See {@link HeavyBarrier#hasHonestStackTrace}. Changed with the thread. */
    boolean honestStackTrace;

    private volatile @Nullable Object queuedOn;

    /** A benign race: only the current thread ever stores itself here, and it stays until that thread has ended. */
    public final boolean isCurrentThread() {
        return thread == Thread.currentThread();
    }

    /** Exact under the latch, and for a thread that was seen to hold a lock. */
    public final @Nullable Thread thread() {
        return thread;
    }

    protected final void setThread(@Nullable Thread thread, boolean honestStackTrace) {
        this.thread = thread;
        this.honestStackTrace = honestStackTrace;
    }

    /** Under the latch: makes every poll fail, by volatile stores, until the thread has been through its latch. */
    protected abstract void armPoll();

    public final void acquire(Latch latch) {
        if (!latch.tryAcquire()) {
            quiescent = true;
            try {
                latch.acquire();
            } finally {
                quiescent = false;
            }
        }
    }

    public final void awaitRelease(Latch latch) {
        quiescent = true;
        try {
            for (int round = 0; latch.isHeld(); round++) {
                Backoff.pause(round);
            }
        } finally {
            quiescent = false;
        }
    }

    /** Parks for at most {@code nanos}; {@link Long#MAX_VALUE} is no limit. */
    public final void park(Object blocker, long nanos) {
        quiescent = true;
        try {
            if (nanos == Long.MAX_VALUE) {
                LockSupport.park(blocker);
            } else {
                LockSupport.parkNanos(blocker, nanos);
            }
        } finally {
            quiescent = false;
        }
    }

    /** Pairs with {@link #isQueuedOn}. */
    public final void setQueuedOnRelease(@Nullable Object queue) {
        QUEUED_ON.setRelease(this, queue);
    }

    public final boolean isQueuedOn(Object queue) {
        return queuedOn == queue;
    }
}
