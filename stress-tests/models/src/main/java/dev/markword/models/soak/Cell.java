package dev.markword.models.soak;

import dev.markword.MarkWordLock;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** A lock and the plain fields that it guards. But for {@link #checkHash}, every method is for the lock's holder. */
final class Cell {
    final MarkWordLock engine;
    final Lock lock;
    private final Condition changed;
    private final AtomicInteger firstHash = new AtomicInteger();

    private long count;
    private int waiters;
    private boolean closed;

    Cell(MarkWordLock engine, Lock lock) {
        this.engine = engine;
        this.lock = lock;
        this.changed = engine.newCondition();
    }

    /** Adds one, with {@code meanwhile} between the read and the write. Returns how many updates were made. */
    int update(Runnable meanwhile) {
        if (closed) {
            return 0;
        }
        long seen = count;
        meanwhile.run();
        count = seen + 1;
        wakeWaiters();
        return 1;
    }

    /** Waits in the given way, unless the cell is closed and so no update will come. */
    void await(Wait wait) throws InterruptedException {
        if (closed) {
            return;
        }
        int holds = engine.getHoldCount();
        waiters++;
        try {
            wait.on(engine, changed);
        } finally {
            waiters--;
            if (engine.getHoldCount() != holds) {
                throw new AssertionError("a wait turned " + holds + " holds into " + engine.getHoldCount());
            }
        }
    }

    /** Ends all updates and waits, and returns the final count. A waiter that misses this is stuck for good. */
    long close() {
        closed = true;
        wakeWaiters();
        return count;
    }

    void checkHash() {
        int hash = engine.identityHash();
        int first = firstHash.compareAndExchange(0, hash);
        if (first != 0 && first != hash) {
            throw new AssertionError("a lock's hash changed from " + first + " to " + hash);
        }
    }

    /** A notify revokes a bias, so it is sent only if someone waits. */
    private void wakeWaiters() {
        if (waiters > 0) {
            changed.signalAll();
            engine.monitorNotifyAll();
        }
    }

    interface Wait {
        void on(MarkWordLock lock, Condition condition) throws InterruptedException;
    }
}
