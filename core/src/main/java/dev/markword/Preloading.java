package dev.markword;

import dev.markword.internal.events.FlightEvents;
import dev.markword.internal.events.Span;
import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.safepoint.Safepoint;
import java.lang.ref.Cleaner;
import java.lang.ref.WeakReference;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Loads, initializes and links all that a lock will use, before the first lock exists. The JVM would do it on first
 * use, and that allocates, takes much stack and may wait for a class loader. It could then fail in an unlock, or in the
 * middle of a step, and a class that fails to initialize is lost for good.
 *
 * <p>An atomic access is linked only by running it, so each runs once here, on objects that nobody else sees.
 * {@code LinkingTest} checks against the class files that none is missing.
 */
final class Preloading {
    private Preloading() {}

    static void run() {
        MarkWordLock lock = new MarkWordLock(LockClass.builder("preloading").build());
        ThreadRecord nobody = new ThreadRecord();
        Monitor monitor = new Monitor(Bits.inflated(0), lock.type.monitors);
        initialize(ownClasses());
        initialize(Safepoint.preload(nobody));
        initialize(monitor.preload(nobody));
        linkRecord(nobody, lock);
        linkLock(lock, nobody.stack.biased, monitor);
        lock.type.roster.enrol(nobody);
        lock.type.heuristic.countRevocation();
        linkJdk();
    }

    private static List<Class<?>> ownClasses() {
        return List.of(
                Biasing.class,
                Entry.class,
                Exit.class,
                FlightEvents.class,
                Hashing.class,
                Inflation.class,
                LockCondition.class,
                MarkWordLock.class,
                LockState.class,
                Ownership.class,
                Revocation.class,
                Span.class,
                ThinExitByStore.class,
                ThinLocking.class,
                ThreadRegistry.class,
                Waiting.class,
                WordHolds.class);
    }

    private static void initialize(List<Class<?>> types) {
        for (Class<?> type : types) {
            for (Class<?> member : type.getNestMembers()) {
                try {
                    Class.forName(member.getName(), true, member.getClassLoader());
                } catch (ClassNotFoundException e) {
                    // An ahead-of-time image may not know it by name, and has nothing left to load.
                }
            }
        }
    }

    private static void linkRecord(ThreadRecord nobody, MarkWordLock lock) {
        LockRecord record = nobody.stack.biased;
        record.bindRelease(lock);
        record.publishHolds(1);
        record.reenter();
        record.poll();
        record.heldLockVolatile();
        record.grantBiasPermit();
        nobody.assignToCurrentThread(0, false);
        record.grantWordsPermit();
        record.openWindow();
        record.pollWindow();
        record.closeWindowRelease();
        record.clearPermitsVolatile();
    }

    private static void linkLock(MarkWordLock lock, LockRecord record, Monitor monitor) {
        lock.casWord(lock.stableWord(), Bits.NEUTRAL);
        lock.setWordRelease(Bits.NEUTRAL);
        lock.setRecordRelease(record);
        lock.recordAcquire();
        lock.casRecord(record, null);
        lock.publishMonitorRelease(monitor);
        lock.currentMonitor();
        lock.restoreWordVolatile(Bits.NEUTRAL);
    }

    /** Naming a class makes the engine's loader resolve it, and it is never asked again. */
    @SuppressWarnings("ReturnValueIgnored")
    private static void linkJdk() {
        List.of(Cleaner.class, Date.class, ForkJoinPool.class, ForkJoinWorkerThread.class, Locale.class);
        List.of(StackWalker.class, Stream.class, WeakReference.class);
        List.of(Function.class, Runnable.class);
        List.of(VirtualMachineError.class, OutOfMemoryError.class, LinkageError.class, Throwable.class); // as caught
        List.of(InterruptedException.class, RejectedExecutionException.class, SecurityException.class);
        FlightEvents.isOn();
        LockSupport.parkNanos(0);
        ThreadLocalRandom.current();
    }
}
