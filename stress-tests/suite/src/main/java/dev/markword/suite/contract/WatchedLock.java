package dev.markword.suite.contract;

import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * Passes every call on to the lock under test, and keeps its own book of who the lock said was the owner. A thread is
 * entered in the book after it acquires and struck out before it releases, so two in the book are two inside.
 */
final class WatchedLock implements Lock {
    private final Lock lock;
    private final AtomicReference<@Nullable Thread> owner = new AtomicReference<>();
    private volatile @Nullable Thread intruder;
    private int holds; // only the thread in the book touches it

    WatchedLock(Lock lock) {
        this.lock = lock;
    }

    @Override
    public void lock() {
        lock.lock();
        acquired(1);
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
        lock.lockInterruptibly();
        acquired(1);
    }

    @Override
    public boolean tryLock() {
        return acquiredIf(lock.tryLock());
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
        return acquiredIf(lock.tryLock(time, unit));
    }

    @Override
    public void unlock() {
        if (--holds == 0) {
            owner.setRelease(null); // pairs with the exchange in acquired; a full fence would hide a missing one
        }
        lock.unlock();
    }

    /** The condition is not watched: wait on it through {@link #releasedDuring}. */
    @Override
    public Condition newCondition() {
        return Objects.requireNonNull(
                lock.newCondition(), "newCondition() returned null; throw UnsupportedOperationException instead");
    }

    /** Runs a wait on a condition, which gives up all of the caller's holds and takes them back however it ends. */
    void releasedDuring(Step wait) throws InterruptedException {
        int saved = holds;
        holds = 0;
        owner.setRelease(null); // pairs with the exchange in acquired
        try {
            wait.run();
        } finally {
            acquired(saved);
        }
    }

    void await(Condition condition) throws InterruptedException {
        releasedDuring(condition::await);
    }

    void lockTimes(int depth) {
        for (int i = 0; i < depth; i++) {
            lock();
        }
    }

    void unlockFully() {
        while (owner.get() == Thread.currentThread()) {
            unlock();
        }
    }

    /** Gives up whatever the caller may hold in a failed sample, so that other threads can end. */
    void letGo() {
        if (intruder == Thread.currentThread()) {
            intruder = null;
            lock.unlock();
        }
        unlockFully();
    }

    private boolean acquiredIf(boolean success) {
        if (success) {
            acquired(1);
        }
        return success;
    }

    private void acquired(int count) {
        Thread self = Thread.currentThread();
        Thread other = owner.compareAndExchange(null, self);
        if (other != null && other != self) {
            intruder = self;
            throw new Violation(Findings.TWO_OWNERS);
        }
        holds += count;
    }
}
