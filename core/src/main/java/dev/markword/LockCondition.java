package dev.markword;

import dev.markword.internal.monitor.Patience;
import dev.markword.internal.monitor.WaitSet;
import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A wait set that belongs to the lock, not to a monitor, and so outlives any number of deflations. */
final class LockCondition implements Condition {
    final MarkWordLock lock;
    private final WaitSet waitSet = new WaitSet();

    LockCondition(MarkWordLock lock) {
        this.lock = lock;
    }

    @Override
    public void await() throws InterruptedException {
        Waiting.await(lock, waitSet, Patience.UNTIL_INTERRUPTED);
    }

    @Override
    public void awaitUninterruptibly() {
        Waiting.awaitOutcome(lock, waitSet, Patience.FOREVER);
    }

    @Override
    public long awaitNanos(long nanosTimeout) throws InterruptedException {
        Patience patience = Patience.forNanos(nanosTimeout);
        Waiting.await(lock, waitSet, patience);
        long remaining = patience.remainingNanos();
        return remaining <= nanosTimeout ? remaining : Long.MIN_VALUE;
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
        return Waiting.await(lock, waitSet, Patience.forNanos(unit.toNanos(time)));
    }

    @Override
    @SuppressWarnings("JavaUtilDate") // the interface's type
    public boolean awaitUntil(Date deadline) throws InterruptedException {
        return Waiting.await(lock, waitSet, Patience.untilEpochMillis(deadline.getTime()));
    }

    @Override
    public void signal() {
        guardedWaitSet().signal();
    }

    @Override
    public void signalAll() {
        guardedWaitSet().signalAll();
    }

    WaitSet guardedWaitSet() {
        Ownership.requireHeld(lock);
        return waitSet;
    }
}
