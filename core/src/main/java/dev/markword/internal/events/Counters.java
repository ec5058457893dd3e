package dev.markword.internal.events;

import dev.markword.LockEvent;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * One lock class's counts. Callers count in the middle of a protocol, so counting never allocates. All threads share
 * one row until two of them collide on it. A later entry, which may allocate, then spreads them over several. The counts need
 * atomicity and no order, but they are off the fast paths, and a weaker atomic is no cheaper on x86-64.
 */
@SuppressWarnings("EnumOrdinal") // an index that never leaves the JVM
public final class Counters {
    private static final int EVENTS = LockEvent.values().length;
    private static final int MOST_ROWS = 64;

    /** A power of two. */
    private static final int ROWS =
            Math.min(Integer.highestOneBit(4 * Runtime.getRuntime().availableProcessors()), MOST_ROWS);

    private final AtomicLongArray shared = new AtomicLongArray(EVENTS);
    private final AtomicReference<@Nullable AtomicLongArray> spread = new AtomicReference<>();
    private volatile boolean collided;

    public void add(LockEvent event) {
        add(event, 1);
    }

    public void add(LockEvent event, long times) {
        AtomicLongArray rows = spread.get();
        if (rows != null) {
            int row = System.identityHashCode(Thread.currentThread()) & (ROWS - 1);
            rows.getAndAdd(row * EVENTS + event.ordinal(), times);
            return;
        }
        long seen = shared.get(event.ordinal());
        if (shared.getAndAdd(event.ordinal(), times) != seen) {
            collided = true;
        }
    }

    /** For a caller that can still fail without harm. */
    public void spreadIfContended() {
        if (collided && spread.get() == null) {
            spread.compareAndSet(null, new AtomicLongArray(ROWS * EVENTS));
        }
    }

    /** Indexed by {@link LockEvent#ordinal()}. */
    public long[] snapshot() {
        long[] counts = new long[EVENTS];
        AtomicLongArray rows = spread.get();
        for (int i = 0; i < EVENTS; i++) {
            counts[i] = shared.get(i);
        }
        for (int i = 0; rows != null && i < rows.length(); i++) {
            counts[i % EVENTS] += rows.get(i);
        }
        return counts;
    }
}
