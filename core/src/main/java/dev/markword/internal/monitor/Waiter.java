package dev.markword.internal.monitor;

import dev.markword.internal.safepoint.Participant;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/** One blocked thread's place in a wait set, then in an entry queue. It is never reused, so there is no ABA. */
final class Waiter {
    /** Only ever moves down this list. */
    enum Status {
        /** In a wait set. The signaller and the thread itself race by CAS to end this. */
        WAITING,
        /** In an entry queue. Only the thread itself ends this. */
        QUEUED,
        /** It has taken the monitor or given up. Whoever finds it in a list may unlink it. */
        GONE
    }

    private static final VarHandle STATUS;

    static {
        try {
            STATUS = MethodHandles.lookup().findVarHandle(Waiter.class, "status", Status.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    final Thread thread = Thread.currentThread();
    final Participant participant;
    final Monitor monitor;

    /** In two of {@link Monitor}'s Dekker pairs. A CAS follows the leaver's store on most paths, but not on all. */
    volatile Status status;

    /** Here so that it escapes, and cannot fail to exist while the thread is in a queue; see {@code Step.runApart}. */
    final Patience patience;

    /** Its place in the entry queue if a wait ends without a signal. Made before the wait, for the same reason. */
    @Nullable
    Waiter afterCancel;

    /** Whether exits are plain stores while it is the heir. Written by the owner that names it, before it does. */
    boolean rechecks;

    /** The previous arrival; see {@link ArrivalStack}. A sweep publishes older waiters by it; a thread about to park can spare the fence. */
    volatile @Nullable Waiter below;

    /** Link of the entry list. Guarded by the monitor. */
    @Nullable
    Waiter nextEntry;

    /** Links of the wait set. Guarded by the monitor. */
    @Nullable
    Waiter previousWaiting;

    @Nullable
    Waiter nextWaiting;

    Waiter(Participant participant, Monitor monitor, Status status, Patience patience) {
        this.participant = participant;
        this.monitor = monitor;
        this.status = status;
        this.patience = patience;
    }

    boolean isGone() {
        return status == Status.GONE;
    }

    boolean isWaiting() {
        return status == Status.WAITING;
    }

    boolean tryEndWait(Status next) {
        return STATUS.compareAndSet(this, Status.WAITING, next);
    }
}
