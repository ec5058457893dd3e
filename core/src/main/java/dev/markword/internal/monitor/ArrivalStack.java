package dev.markword.internal.monitor;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * HotSpot's {@code cxq}: a lock-free stack that any thread pushes on and only the monitor's owner empties.
 *
 * <p>After the push, a {@code below} link is only ever rewritten to skip waiters that are gone. Such writes race
 * benignly: whichever wins, every older waiter that is not gone stays reachable, in order.
 */
class ArrivalStack {
    private static final VarHandle TOP;
    private static final int SWEEP_SLACK = 16;

    static {
        try {
            TOP = MethodHandles.lookup().findVarHandle(ArrivalStack.class, "top", Waiter.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    /** Release and acquire would do, as {@code queued} is what an exit relies on. Each change is a CAS, which costs the same. */
    private volatile @Nullable Waiter top;

    /** A benign race: a lost decrement only puts the sweep off. */
    private int departuresUntilSweep = SWEEP_SLACK;

    final void push(Waiter waiter) {
        Waiter seen;
        do {
            seen = top;
            waiter.below = firstLive(seen);
        } while (!casTop(seen, waiter));
    }

    final @Nullable Waiter newestArrival() {
        return firstLive(top);
    }

    /** Empties the stack and returns its newest live waiter. Walk on with {@link #olderThan}. */
    final @Nullable Waiter takeArrivals() {
        return top == null ? null : firstLive((Waiter) TOP.getAndSet(this, (Waiter) null));
    }

    /** If the CAS fails, a push has skipped the same waiters. */
    final void popGone() {
        Waiter seen = top;
        if (seen != null && seen.isGone()) {
            casTop(seen, firstLive(seen));
        }
    }

    static @Nullable Waiter olderThan(Waiter waiter) {
        return firstLive(waiter.below);
    }

    /** Unlinks gone waiters now and then, so that timeouts against a long holder do not pile up. Amortized O(1). */
    final void noteDeparture() {
        if (--departuresUntilSweep > 0) {
            return;
        }
        int live = 0;
        for (Waiter waiter = top; waiter != null; live++) {
            Waiter older = olderThan(waiter);
            waiter.below = older;
            waiter = older;
        }
        departuresUntilSweep = live + SWEEP_SLACK;
    }

    private boolean casTop(@Nullable Waiter expected, @Nullable Waiter replacement) {
        return TOP.compareAndSet(this, expected, replacement);
    }

    private static @Nullable Waiter firstLive(@Nullable Waiter from) {
        Waiter waiter = from;
        while (waiter != null && waiter.isGone()) {
            waiter = waiter.below;
        }
        return waiter;
    }
}
