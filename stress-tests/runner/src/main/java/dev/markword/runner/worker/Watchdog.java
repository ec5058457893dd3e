package dev.markword.runner.worker;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.InvocationTargetException;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs foreign code on a thread of its own, and tells a hang from a slow machine.
 *
 * <p>The wall clock cannot do that: under load, in a throttled container or in a stopped process, a healthy test stands
 * still for as long as it gets no CPU. So once a test stands still, the watchdog spins, and counts its own CPU time.
 * When it has had five seconds, every thread of the test that wanted a CPU has had about as much.
 */
final class Watchdog {
    /** Holds the threads of the tests, which inherit it from the one that starts them. */
    static final ThreadGroup TESTS = new ThreadGroup("tests");

    private static final long TICK_MILLIS = 40;

    /** Spinning takes a CPU from the test, so an ordinary slow sample must not start it. */
    private static final long LONGEST_GRACE_MILLIS = 250;

    enum Verdict {
        FINISHED,
        STALLED,
        OUT_OF_TIME
    }

    /** Foreign code, which may throw anything. */
    interface Task {
        void run() throws Throwable;
    }

    private final Thread thread;
    private volatile @Nullable Throwable thrown;
    private long stalledNanos;
    private long lastChange;

    Watchdog(Task task) {
        thread = new Thread(TESTS, () -> runCatching(task), "markword sampler");
        thread.setDaemon(true);
    }

    /**
     * Starts the task and waits for it.
     *
     * @param progress returns unequal values for as long as the task advances
     * @param enough tells when to leave a task that advances, but has taken too long
     */
    Verdict watch(Supplier<Object> progress, LongSupplier patienceMillis, BooleanSupplier enough, long limitMillis)
            throws InterruptedException {
        long start = System.nanoTime();
        lastChange = start;
        Object seen = progress.get();
        thread.start();
        while (thread.isAlive()) {
            long patience = patienceMillis.getAsLong();
            if (stalledMillis() >= patience) {
                return Verdict.STALLED;
            } else if (millisSince(start) >= limitMillis) {
                return Verdict.OUT_OF_TIME;
            } else if (millisSince(lastChange) < Math.min(LONGEST_GRACE_MILLIS, patience / 4)) {
                thread.join(TICK_MILLIS);
            } else {
                stalledNanos += spinOneTick();
            }
            Object now = progress.get();
            if (!now.equals(seen)) {
                seen = now;
                lastChange = System.nanoTime();
                stalledNanos = 0;
                if (enough.getAsBoolean()) {
                    return Verdict.OUT_OF_TIME;
                }
            }
        }
        return Verdict.FINISHED;
    }

    /** Returns how much CPU time has been on offer since the task last advanced. */
    long stalledMillis() {
        return TimeUnit.NANOSECONDS.toMillis(stalledNanos);
    }

    /** Returns the same by the wall clock. */
    long standingMillis() {
        return millisSince(lastChange);
    }

    @Nullable
    Throwable thrown() {
        return thrown;
    }

    Thread thread() {
        return thread;
    }

    static Stream<Thread> testThreads() {
        Thread[] threads = new Thread[TESTS.activeCount() + 1];
        return Arrays.stream(threads, 0, TESTS.enumerate(threads));
    }

    static long millisSince(long nanoTime) {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - nanoTime);
    }

    private void runCatching(Task task) {
        try {
            task.run();
        } catch (InvocationTargetException e) {
            thrown = e.getCause();
        } catch (Throwable e) {
            thrown = e;
        }
    }

    private long spinOneTick() {
        long start = System.nanoTime();
        long before = cpuNanos();
        while (thread.isAlive() && millisSince(start) < TICK_MILLIS) {
            Thread.onSpinWait();
        }
        return cpuNanos() - before;
    }

    private static long cpuNanos() {
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        boolean measured = threads.isCurrentThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled();
        return measured ? threads.getCurrentThreadCpuTime() : System.nanoTime();
    }
}
