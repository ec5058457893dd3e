package dev.markword.suite.contract;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/**
 * Tells threads that are stuck from threads that a busy machine has not run yet.
 *
 * <p>A clock cannot do that. So patience is counted in naps of the observer, each of which the scheduler had to end: a
 * collection or a stopped container costs one nap, however long it lasts. And a thread that wants to run is stuck only
 * once it has had the processor for a good while.
 */
final class Patience {
    static final long NAP_MILLIS = 2;

    /** Two seconds: twice the longest recheck interval of a HotSpot monitor. */
    private static final int NAPS = 1000;

    private static final int NAPS_WITHOUT_CONTENTION = 150;
    private static final int NAPS_BEFORE_METERING = 20;
    private static final long SPIN_NANOS_PER_NAP = TimeUnit.MICROSECONDS.toNanos(200);

    private final int limit;
    private final Map<Thread, Long> cpuAtStart = new HashMap<>();
    private int naps;

    private Patience(int limit) {
        this.limit = limit;
    }

    /** For threads that wait for each other. A lock that has failed already gets less, to leave time for more tests. */
    static Patience forHandOver() {
        return new Patience(Verdict.lockKnownFaulty() ? NAPS_WITHOUT_CONTENTION : NAPS);
    }

    /** For one call by a thread that has the lock to itself. */
    static Patience forLoneThread() {
        return new Patience(NAPS_WITHOUT_CONTENTION);
    }

    /** Counts one more nap in which none of the threads got anywhere. */
    boolean exhaustedBy(List<Thread> threads) {
        if (++naps == NAPS_BEFORE_METERING) {
            threads.forEach(thread -> cpuAtStart.put(thread, cpuTime(thread)));
        }
        return naps >= limit && threads.stream().allMatch(this::hadItsChance);
    }

    /** Waits until a thread has ended, has got to some point, or is stuck. */
    void waitFor(Thread thread, BooleanSupplier farEnough) {
        while (thread.isAlive() && !farEnough.getAsBoolean() && !exhaustedBy(List.of(thread))) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(NAP_MILLIS));
        }
    }

    private boolean hadItsChance(Thread thread) {
        long used = cpuTime(thread);
        return thread.getState() != Thread.State.RUNNABLE
                || used < 0 // this JVM does not meter threads
                || used - cpuAtStart.getOrDefault(thread, 0L) >= limit * SPIN_NANOS_PER_NAP;
    }

    private static long cpuTime(Thread thread) {
        var threads = ManagementFactory.getThreadMXBean();
        return threads.isThreadCpuTimeSupported() ? threads.getThreadCpuTime(thread.getId()) : -1;
    }
}
