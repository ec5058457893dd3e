package dev.markword.specimens;

import java.util.Date;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;

/** A condition whose waits are all built on {@code awaitNanos}, and that has no uninterruptible one. */
@SuppressWarnings("WaitNotInLoop") // the callers loop
abstract class NanosCondition implements Condition {
    @Override
    public void await() throws InterruptedException {
        awaitNanos(Long.MAX_VALUE);
    }

    @Override
    public boolean await(long time, TimeUnit unit) throws InterruptedException {
        return awaitNanos(unit.toNanos(time)) > 0;
    }

    @Override
    public boolean awaitUntil(Date deadline) throws InterruptedException {
        return await(deadline.toInstant().toEpochMilli() - System.currentTimeMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void awaitUninterruptibly() {
        throw new UnsupportedOperationException();
    }
}
