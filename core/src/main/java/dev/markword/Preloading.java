package dev.markword;

import dev.markword.internal.events.FlightEvents;
import dev.markword.internal.events.Span;
import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.monitor.Outcome;
import dev.markword.internal.monitor.Patience;
import dev.markword.internal.safepoint.Backoff;
import dev.markword.internal.safepoint.Fencing;
import dev.markword.internal.safepoint.HeavyBarrier;
import dev.markword.internal.safepoint.Safepoint;
import java.lang.invoke.MethodHandles;
import java.util.List;

/**
 * Loads and initializes the slow paths' classes before the first lock exists. Left until first use, that could happen
 * at the end of a stack, where it fails for good, or under a latch, where it may wait for a class loader. The JDK
 * classes that those paths name are still resolved on first use.
 */
final class Preloading {
    private Preloading() {}

    static void run() throws IllegalAccessException {
        for (Class<?> type : List.of(
                Backoff.class,
                Biasing.class,
                Bits.class,
                Entry.class,
                Exit.class,
                Fencing.class,
                FlightEvents.class,
                Inflation.class,
                Inflation.Cause.class,
                LockRecord.Resident.class,
                LockStack.class,
                Monitor.class,
                Outcome.class,
                Patience.class,
                Revocation.class,
                RevocationHeuristic.Decision.class,
                Safepoint.class,
                Span.class,
                ThinLocking.class,
                ThreadRecord.class,
                ThreadRegistry.class)) {
            MethodHandles.lookup().ensureInitialized(type);
        }
        Monitor.preload();
        HeavyBarrier.MEMBARRIER.isAvailable(); // links and registers it
    }
}
