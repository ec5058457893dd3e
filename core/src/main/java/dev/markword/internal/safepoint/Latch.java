package dev.markword.internal.safepoint;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** The engine's own mutex, for short steps that wait for no lock holder. Not reentrant. */
public class Latch {
    private static final VarHandle HELD;

    static {
        try {
            HELD = MethodHandles.lookup().findVarHandle(Latch.class, "held", int.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    /**
     * Open to a caller that may have no stack left for a call, to wait for zero or to release by storing it. A release store would do there, but a volatile one is the only ordered store that is no call.
     */
    public volatile int held;

    public final boolean isHeld() {
        return held != 0;
    }

    public final boolean tryAcquire() {
        return held == 0 && HELD.compareAndSet(this, 0, 1);
    }

    public final void acquire() {
        for (int round = 0; !tryAcquire(); round++) {
            Backoff.pause(round);
        }
    }

    /** Pairs with {@link #isHeld} and {@link #tryAcquire}. */
    public final void release() {
        HELD.setRelease(this, 0);
    }
}
