package dev.markword.harness;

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
public final class StallDetector {
    public static final long NAP_NANOS = TimeUnit.MILLISECONDS.toNanos(2);

    /** Two seconds: twice the longest recheck interval of a HotSpot monitor. */
    private static final int NAPS = 1000;

    private static final int NAPS_WITHOUT_CONTENTION = 150;
    private static final int NAPS_AFTER_RESCUE = 15;
    private static final int NAPS_BEFORE_METERING = 10;
    private static final long SPIN_NANOS_PER_NAP = TimeUnit.MICROSECONDS.toNanos(200);

    private static volatile boolean hurried;

    private final int limit;
    private final Map<Thread, Long> cpuAtStart = new HashMap<>();
    private int naps;

    private StallDetector(int limit) {
        this.limit = limit;
    }

    /** The lock has failed already, and gets less patience from now on, to leave time for more tests. */
    public static void hurry() {
        hurried = true;
    }

    /** For threads that wait for each other. */
    public static StallDetector forHandOver() {
        return new StallDetector(hurried ? NAPS_WITHOUT_CONTENTION : NAPS);
    }

    /** For one call by a thread that has the lock to itself. */
    public static StallDetector forLoneThread() {
        return new StallDetector(NAPS_WITHOUT_CONTENTION);
    }

    /** For actors whose test has failed already, and who only need to get to the end. */
    static StallDetector afterRescue() {
        return new StallDetector(NAPS_AFTER_RESCUE);
    }

    /** Counts one more nap in which none of the threads got anywhere, and returns whether they are stuck. */
    public boolean napShowsStall(List<Thread> threads) {
        if (++naps == NAPS_BEFORE_METERING) {
            threads.forEach(thread -> cpuAtStart.put(thread, cpuTime(thread)));
        }
        return naps >= limit && threads.stream().allMatch(this::hadItsChance);
    }

    /** Waits until a thread has ended, has got to some point, or is stuck. */
    public void waitFor(Thread thread, BooleanSupplier farEnough) {
        while (thread.isAlive() && !farEnough.getAsBoolean() && !napShowsStall(List.of(thread))) {
            LockSupport.parkNanos(naps < NAPS_BEFORE_METERING ? NAP_NANOS / 20 : NAP_NANOS);
        }
    }

    private boolean hadItsChance(Thread thread) {
        long used = cpuTime(thread);
        return thread.getState() != Thread.State.RUNNABLE
                || used < 0 // this JVM does not meter the thread
                || used - cpuAtStart.getOrDefault(thread, 0L) >= limit * SPIN_NANOS_PER_NAP;
    }

    private static long cpuTime(Thread thread) {
        var threads = ManagementFactory.getThreadMXBean();
        return threads.isThreadCpuTimeSupported() ? threads.getThreadCpuTime(thread.getId()) : -1;
    }
}
