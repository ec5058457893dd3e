package dev.markword.specimens;

import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** A lock whose ways of entry are all one timed and interruptible attempt. */
abstract class TimedLock extends MinimalLock {
    static final long FOR_EVER = Long.MAX_VALUE;

    /** With no time, it must not wait and so cannot be interrupted. */
    abstract boolean enter(long nanos) throws InterruptedException;

    @Override
    public void lock() {
        boolean interrupted = false;
        while (!enterUnlessInterrupted(FOR_EVER)) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
        tryLock(FOR_EVER, TimeUnit.NANOSECONDS);
    }

    @Override
    public boolean tryLock() {
        return enterUnlessInterrupted(0);
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return enter(Math.max(0, unit.toNanos(time)));
    }

    /** Waits on a monitor that the caller holds, and returns false if the time is up before the condition holds. */
    static boolean await(Object monitor, BooleanSupplier condition, long nanos) throws InterruptedException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            long left = nanos - (System.nanoTime() - start);
            if (left <= 0) {
                return false;
            }
            waitOnce(monitor, nanos == FOR_EVER ? nanos : left);
        }
        return true;
    }

    @SuppressWarnings("WaitNotInLoop") // the callers loop, unless that is their fault
    static void waitOnce(Object monitor, long nanos) throws InterruptedException {
        if (nanos == FOR_EVER) {
            monitor.wait();
        } else {
            TimeUnit.NANOSECONDS.timedWait(monitor, nanos);
        }
    }

    private boolean enterUnlessInterrupted(long nanos) {
        try {
            return enter(nanos);
        } catch (InterruptedException e) {
            return false;
        }
    }
}
