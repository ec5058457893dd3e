package dev.markword.explorer.bridge;

import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.Condition;

/** These stand for the methods of {@link Condition}, and may wake for no reason as it allows. */
@SuppressWarnings({"WaitNotInLoop", "JavaUtilDate"}) // the loop and the date are the caller's
public final class ConditionHooks {
    private ConditionHooks() {}

    public static void await(Condition condition, int site) throws InterruptedException {
        if (!wakesAtOnce(condition, site)) {
            condition.await();
        }
    }

    public static boolean await(Condition condition, long time, TimeUnit unit, int site) throws InterruptedException {
        return (unit.toNanos(time) > 1 && wakesAtOnce(condition, site)) || condition.await(time, unit);
    }

    public static long awaitNanos(Condition condition, long nanos, int site) throws InterruptedException {
        return nanos > 1 && wakesAtOnce(condition, site) ? nanos - 1 : condition.awaitNanos(nanos);
    }

    public static boolean awaitUntil(Condition condition, Date deadline, int site) throws InterruptedException {
        return (deadline.after(new Date()) && wakesAtOnce(condition, site)) || condition.awaitUntil(deadline);
    }

    public static void awaitUninterruptibly(Condition condition, int site) {
        try {
            if (wakesAtOnce(condition, site)) {
                return;
            }
        } catch (InterruptedException e) { // it may have been signalled too, so it must not wait again
            Thread.currentThread().interrupt();
            return;
        }
        condition.awaitUninterruptibly();
    }

    /** A wait for no time gives up the lock and takes it again. A condition outside the JDK parks, and wakes there. */
    private static boolean wakesAtOnce(Condition condition, int site) throws InterruptedException {
        boolean jdks = condition instanceof AbstractQueuedSynchronizer.ConditionObject
                || condition instanceof AbstractQueuedLongSynchronizer.ConditionObject;
        if (!jdks || Hooks.instead(null, 0, site) != 1) {
            return false;
        }
        long unused = condition.awaitNanos(0);
        return true;
    }
}
