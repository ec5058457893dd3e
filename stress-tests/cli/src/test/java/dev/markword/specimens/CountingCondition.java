package dev.markword.specimens;

import java.util.concurrent.locks.Condition;

/** Counts signals instead of giving each to a waiter, so a thread that comes later can take one. */
@SuppressWarnings("WaitNotInLoop") // it is
final class CountingCondition extends NanosCondition {
    private final Condition changed;
    private int waiters;
    private int signals;

    CountingCondition(Condition changed) {
        this.changed = changed;
    }

    @Override
    public long awaitNanos(long nanos) throws InterruptedException {
        long left = nanos;
        waiters++;
        try {
            while (signals == 0 && left > 0) {
                left = changed.awaitNanos(left);
            }
            signals = Math.max(0, signals - 1);
            return left;
        } finally {
            waiters--;
        }
    }

    @Override
    public void signal() {
        signals = Math.min(signals + 1, waiters);
        changed.signalAll();
    }

    @Override
    public void signalAll() {
        signals = waiters;
        changed.signalAll();
    }
}
