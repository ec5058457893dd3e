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

    /** The order in which a safepoint takes latches. It need only be unique, and is drawn once. */
    final long rank = RANKS.getAndIncrement();

    /**
     * The answer: "all my stores so far are visible, and I will poll before I rely on a bias". Clearing it and then
     * polling is a Dekker pair with {@link #armPoll} and then reading it, all four volatile. Setting it could be a release store, but a wait follows, which costs far more than the fence.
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

    /** Under the latch: whether the thread has answered, or has ended. */
    public final boolean isAtRest() {
        return quiescent || thread == null || !thread.isAlive();
    }

    protected final void setThread(@Nullable Thread thread, boolean honestStackTrace) {
        this.thread = thread;
        this.honestStackTrace = honestStackTrace;
    }

    /** Under the latch: makes every poll fail, by volatile stores, until the thread has been through its latch. */
    protected abstract void armPoll();

    /** Once its stores are visible: waits until the thread has finished any write that an earlier poll allowed. */
    protected abstract void awaitClosedWindows();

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

    /**
     * Parks for at most {@code nanos}; {@link Long#MAX_VALUE} is no limit. It may return early.
     *
     * @throws VirtualMachineError if a virtual thread cannot unmount. That takes heap, and stack for each of its frames.
     */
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

    /** Like {@link #park}, for a caller that cannot give up. A virtual thread that cannot unmount keeps its carrier. */
    public final void parkWithoutFail(Object blocker, long nanos) {
        try {
            park(blocker, nanos);
        } catch (VirtualMachineError cannotUnmount) {
            try {
                new Step() {
                    @Override
                    protected void run() {
                        park(blocker, nanos);
                    }
                }.runPinned();
            } catch (VirtualMachineError cannotPin) {
                // To the caller, this is a spurious wake-up.
            }
        }
    }

    /** Pairs with {@link #isQueuedOn}, so that a thread that is seen queued is also counted. Only that query relies on it. */
    public final void setQueuedOnRelease(@Nullable Object queue) {
        QUEUED_ON.setRelease(this, queue);
    }

    public final boolean isQueuedOn(Object queue) {
        return queuedOn == queue;
    }
}
