package dev.markword.benchmarks.locks;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Two players take turns: each waits for its turn, hands it over and signals. */
abstract class Table {
    int turn;

    abstract void play(int player) throws InterruptedException;

    /** Each JDK lock has one way to wait. The engine has both, and {@code conditions} picks one. */
    static Table of(Contender contender, boolean conditions) {
        MarkWordLock engine = new MarkWordLock(LockClass.builder("table").build());
        return switch (contender) {
            case SYNCHRONIZED -> new OnMonitor();
            case REENTRANT_LOCK -> new OnCondition(new ReentrantLock());
            case MARKWORD -> conditions ? new OnCondition(engine) : new OnEngineMonitor(engine);
        };
    }

    private static final class OnMonitor extends Table {
        @Override
        synchronized void play(int player) throws InterruptedException {
            while (turn != player) {
                wait();
            }
            turn = 1 - player;
            notify();
        }
    }

    private static final class OnEngineMonitor extends Table {
        private final MarkWordLock lock;

        OnEngineMonitor(MarkWordLock lock) {
            this.lock = lock;
        }

        @Override
        void play(int player) throws InterruptedException {
            lock.lock();
            try {
                while (turn != player) {
                    lock.monitorWait();
                }
                turn = 1 - player;
                lock.monitorNotify();
            } finally {
                lock.unlock();
            }
        }
    }

    private static final class OnCondition extends Table {
        private final Lock lock;
        private final Condition turned;

        OnCondition(Lock lock) {
            this.lock = lock;
            this.turned = lock.newCondition();
        }

        @Override
        void play(int player) throws InterruptedException {
            lock.lock();
            try {
                while (turn != player) {
                    turned.await();
                }
                turn = 1 - player;
                turned.signal();
            } finally {
                lock.unlock();
            }
        }
    }
}
