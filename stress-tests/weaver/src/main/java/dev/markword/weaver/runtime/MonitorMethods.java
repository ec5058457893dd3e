package dev.markword.weaver.runtime;

import dev.markword.MarkWordLock;
import dev.markword.weaver.contention.Contention;
import java.lang.ref.Reference;
import java.util.concurrent.TimeUnit;

/**
 * What each {@link MonitorMethod} becomes. The engine takes only a call that is valid and whose lock the caller holds.
 * Every other goes to the JDK, which either does the work or throws its own exception, since nobody holds the JVM's
 * monitor of a woven object.
 */
@SuppressWarnings("WaitNotInLoop") // the loop is the caller's
public final class MonitorMethods {
    private static final int MOST_NANOS = 999_999;

    private MonitorMethods() {}

    public static void monitorWait(Object object) throws InterruptedException {
        if (!tryWait(object, 0)) {
            object.wait();
        }
    }

    public static void monitorWaitMillis(Object object, long millis) throws InterruptedException {
        if (millis < 0 || !tryWait(object, millis)) {
            object.wait(millis);
        }
    }

    public static void monitorWaitNanos(Object object, long millis, int nanos) throws InterruptedException {
        boolean valid = millis >= 0 && nanos >= 0 && nanos <= MOST_NANOS;
        if (!valid || !tryWait(object, nanos > 0 && millis < Long.MAX_VALUE ? millis + 1 : millis)) {
            object.wait(millis, nanos);
        }
    }

    public static void timedWait(TimeUnit unit, Object object, long timeout) throws InterruptedException {
        long millis = unit.toMillis(timeout);
        boolean fraction = unit.toNanos(timeout) > TimeUnit.MILLISECONDS.toNanos(millis);
        if (timeout <= 0 || !tryWait(object, fraction ? millis + 1 : millis)) {
            unit.timedWait(object, timeout);
        }
    }

    public static void monitorNotify(Object object) {
        MarkWordLock lock = Locking.heldLock(object);
        if (lock == null) {
            object.notify();
        } else if (Waiters.arePossible(lock)) {
            lock.monitorNotify();
        }
    }

    public static void monitorNotifyAll(Object object) {
        MarkWordLock lock = Locking.heldLock(object);
        if (lock == null) {
            object.notifyAll();
        } else if (Waiters.arePossible(lock)) {
            lock.monitorNotifyAll();
        }
    }

    /** For a call inside a block on {@code locked}, whose lock is {@code lock}. As a rule that saves a search for the lock. */
    public static void notifyInBlock(Object object, Object locked, Object lock) {
        if (!isPointless(object, locked, lock)) {
            monitorNotify(object);
        }
    }

    /** Like {@link #notifyInBlock}. */
    public static void notifyAllInBlock(Object object, Object locked, Object lock) {
        if (!isPointless(object, locked, lock)) {
            monitorNotifyAll(object);
        }
    }

    public static boolean holdsLock(Object object) {
        return Locking.heldLock(object) != null || Thread.holdsLock(object);
    }

    /** Corrects the {@code result} of {@code owner.holdsLock(object)}, if that was {@code Thread}'s method. */
    public static boolean inheritedHoldsLock(Object object, boolean result, Class<?> owner) {
        return result || (Locking.heldLock(object) != null && inheritsHoldsLock(owner));
    }

    static boolean inheritsHoldsLock(Class<?> owner) {
        try {
            return Thread.class.isAssignableFrom(owner)
                    && owner.getMethod("holdsLock", Object.class).getDeclaringClass() == Thread.class;
        } catch (NoSuchMethodException e) {
            return false;
        }
    }

    private static boolean isPointless(Object notified, Object locked, Object lock) {
        return notified == locked && !Waiters.arePossible((MarkWordLock) lock);
    }

    /** Zero means for ever, as it does to {@code Object.wait}. Returns false if this is not the engine's to do. */
    private static boolean tryWait(Object object, long millis) throws InterruptedException {
        MarkWordLock lock = Locking.heldLock(object);
        if (lock == null) {
            return false;
        }
        Contention contention = Locking.contentionOf(object);
        if (contention != null) {
            contention.waits().begin();
        }
        try {
            if (millis == 0) {
                lock.monitorWait();
            } else {
                lock.monitorWait(millis, TimeUnit.MILLISECONDS);
            }
            return true;
        } finally {
            Locking.restorePermit();
            if (contention != null) {
                contention.waits().end();
            }
            Reference.reachabilityFence(object);
        }
    }
}
