package dev.markword.internal.events;

import dev.markword.LockEvent;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.atomic.LongAdder;

/** One lock class's counts. An adder is made when its event first happens, which keeps a new class cheap. */
@SuppressWarnings("EnumOrdinal") // an index that never leaves the JVM
public final class Counters {
    private static final int EVENTS = LockEvent.values().length;

    private final AtomicReferenceArray<LongAdder> adders = new AtomicReferenceArray<>(EVENTS);

    public void add(LockEvent event) {
        add(event, 1);
    }

    /** Never fails for want of memory: callers count in the middle of a protocol, and a lost count does less harm. */
    public void add(LockEvent event, long times) {
        try {
            if (adders.get(event.ordinal()) == null) {
                adders.compareAndSet(event.ordinal(), null, new LongAdder());
            }
            adders.get(event.ordinal()).add(times);
        } catch (OutOfMemoryError e) {
            // The count is lost.
        }
    }

    /** Indexed by {@link LockEvent#ordinal()}. */
    public long[] snapshot() {
        long[] counts = new long[EVENTS];
        for (int i = 0; i < EVENTS; i++) {
            LongAdder adder = adders.get(i);
            counts[i] = adder == null ? 0 : adder.sum();
        }
        return counts;
    }
}
