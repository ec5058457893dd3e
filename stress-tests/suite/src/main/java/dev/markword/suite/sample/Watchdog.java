package dev.markword.suite.sample;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Turns a lost wake-up from a hang into an outcome. An actor that stays parked on a lock, in one sample, for thousands
 * of times as long as a sample takes is marked as stranded and interrupted, so that the sample can end.
 *
 * <p>Patience is counted in this thread's own ticks and not by the clock. Whatever stalls the whole JVM or machine
 * stalls the count as well.
 */
final class Watchdog {
    private static final long TICK_NANOS = TimeUnit.MILLISECONDS.toNanos(25);
    private static final int PATIENCE = 120;

    /** An actor that has been stranded once has failed its test already, and only needs to get to the end. */
    private static final int PATIENCE_AFTER_RESCUE = 2;

    private static final Queue<Watchdog> WATCHED = new ConcurrentLinkedQueue<>();
    private static final ThreadLocal<Watchdog> CURRENT = ThreadLocal.withInitial(Watchdog::enrol);

    static {
        Thread thread = new Thread(Watchdog::patrol, "suite-watchdog");
        thread.setDaemon(true);
        thread.start();
    }

    private final Thread actor = Thread.currentThread();
    private volatile @Nullable Meeting meeting;
    private volatile boolean rescued;

    // The patrol's own.
    private @Nullable Meeting lastSeen;
    private int parkedTicks;

    private Watchdog() {}

    /** The calling actor has begun a sample. */
    static void watch(Meeting meeting) {
        Watchdog watchdog = CURRENT.get();
        watchdog.meeting = meeting;
        if (watchdog.rescued) {
            Thread.interrupted();
        }
    }

    static boolean hasRescuedCaller() {
        return CURRENT.get().rescued;
    }

    private static Watchdog enrol() {
        Watchdog watchdog = new Watchdog();
        WATCHED.add(watchdog);
        return watchdog;
    }

    private static void patrol() {
        while (true) {
            LockSupport.parkNanos(TICK_NANOS);
            WATCHED.removeIf(watchdog -> !watchdog.actor.isAlive());
            WATCHED.forEach(Watchdog::check);
        }
    }

    /** Locks park with a blocker. jcstress and {@link Pause} park without one. */
    private void check() {
        Meeting current = meeting;
        boolean stuck = current == lastSeen && LockSupport.getBlocker(actor) != null;
        lastSeen = current;
        parkedTicks = stuck ? parkedTicks + 1 : 0;
        if (current != null && parkedTicks >= (rescued ? PATIENCE_AFTER_RESCUE : PATIENCE)) {
            current.markStranded();
            rescued = true;
            actor.interrupt();
        }
    }
}
