package dev.markword.internal.monitor;

import dev.markword.LockEvent;
import dev.markword.internal.events.Counters;
import dev.markword.internal.safepoint.Fencing;
import dev.markword.internal.safepoint.Headroom;
import dev.markword.internal.safepoint.HeavyBarrier;
import java.lang.invoke.VarHandle;
import java.util.List;

/**
 * Whether a full fence follows the plain store that frees a saturated monitor, for all the monitors of a lock class.
 *
 * <p>Code leaves work in a queue when {@code tryLock} fails, and counts on the holder to look there after its unlock. That
 * needs the fence: the store could still be on its way while the holder looks. Nothing else does. So the first
 * {@code tryLock} that fails on such a monitor asks for it, once and for all, by the Dekker pair of {@code Safepoint}:
 *
 * <pre>
 * an exit:    frees the monitor  ->  (no fence)     ->  reads {@link #requested}, and fences if it is set
 * a tryLock:  sets that          ->  heavy barrier  ->  tries the monitor again
 * </pre>
 */
public final class ExitFence {
    /** An exit may have no stack left for a call, so it reads the field. */
    volatile boolean requested;

    /** Set after the barrier. A second caller that comes sooner needs a barrier of its own. */
    private volatile boolean inForce;

    /** Without {@code mayStopThreads}, and in fenced mode, every exit has the fence from the start. */
    public ExitFence(boolean mayStopThreads) {
        if (!mayStopThreads || Fencing.FENCED) {
            requested = true;
            inForce = true;
        }
    }

    static void execute() {
        VarHandle.fullFence();
    }

    /** From now on, whoever finds a monitor held can count on its owner to fence before the unlock returns. */
    void require(Counters counters) {
        if (!inForce) {
            Headroom.require();
            requested = true;
            HeavyBarrier.forEveryThread().execute(List.of());
            counters.add(LockEvent.HEAVY_BARRIER);
            inForce = true;
        }
    }
}
