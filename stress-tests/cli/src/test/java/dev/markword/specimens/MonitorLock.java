package dev.markword.specimens;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** A reentrant lock on {@code synchronized}, {@code wait} and {@code notifyAll} that keeps time in milliseconds. */
final class MonitorLock implements Lock {
    enum Flaw implements Fault {
        IF_FOR_WHILE("WakeUps.EveryWaiterGetsIn"),
        WAITER_FLAG_FOR_A_COUNT("WakeUps.EveryWaiterGetsIn"),
        CONTENTION_RESETS_HOLDS("Holds.OpensAtTheLastUnlock"),
        EMPTY_CATCH_BLOCK("Interrupts.LockKeepsTheInterrupt"),
        TIMED_ANSWERS_INTERRUPT_WITH_FALSE("Interrupts.TimedTryLockThrows"),
        ZERO_WAITS_FOR_EVER("Attempts.NoTimeMeansNoWait"),
        TRUE_AT_TIMEOUT("Attempts.WaitsOutItsTime"),
        UNIT_IGNORED("Attempts.SucceedsWithinItsTime"),
        AWAIT_RELEASES_ONE_HOLD("Holds.AwaitRestoresEachWaitersHolds"),
        AWAIT_THROWS_WITHOUT_THE_LOCK("Interrupts.AwaitThrowsWithTheLock"),
        TIMED_AWAIT_SLEEPS_ON_AFTER_AN_INTERRUPT("Interrupts.AwaitThrowsWithTheLock"),
        AWAIT_WAKES_NOBODY("Signals.SignalMeetsAwait"),
        SIGNALS_MERGE("Signals.EachSignalWakesAnother");

        private final String foundBy;

        Flaw(String foundBy) {
            this.foundBy = foundBy;
        }

        @Override
        public String foundBy() {
            return foundBy;
        }

        @Override
        public Lock build() {
            return new MonitorLock(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct lock. */
    MonitorLock(Flaw flaw) {
        this.flaw = flaw;
    }

    private Thread owner;
    private int holds;
    private boolean someoneWaits;

    @Override
    public synchronized void lock() {
        boolean interrupted = false;
        while (!claim()) {
            try {
                sleep(0);
            } catch (InterruptedException e) {
                interrupted = flaw != Flaw.EMPTY_CATCH_BLOCK;
                continue;
            }
            if (flaw == Flaw.IF_FOR_WHILE) {
                owner = null;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
        acquire(Long.MAX_VALUE);
    }

    @Override
    public synchronized boolean tryLock() {
        return claim();
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
        long millis = flaw == Flaw.UNIT_IGNORED ? TimeUnit.NANOSECONDS.toMillis(time) : unit.toMillis(time);
        try {
            boolean acquired = acquire(flaw == Flaw.ZERO_WAITS_FOR_EVER && time == 0 ? Long.MAX_VALUE : millis);
            return acquired || flaw == Flaw.TRUE_AT_TIMEOUT;
        } catch (InterruptedException e) {
            if (flaw == Flaw.TIMED_ANSWERS_INTERRUPT_WITH_FALSE) {
                return false;
            }
            throw e;
        }
    }

    @Override
    public synchronized void unlock() {
        if (owner != Thread.currentThread()) {
            throw new IllegalMonitorStateException();
        }
        if (--holds == 0) {
            release();
        }
    }

    @Override
    public Condition newCondition() {
        return new Waiters();
    }

    private synchronized boolean acquire(long millis) throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        long start = System.currentTimeMillis();
        while (!claim()) {
            long left = millis - (System.currentTimeMillis() - start);
            if (left <= 0) {
                return false;
            }
            sleep(left);
        }
        return true;
    }

    private boolean claim() {
        if (owner == null) {
            owner = Thread.currentThread();
            holds = 0;
        }
        if (owner == Thread.currentThread()) {
            holds++;
            return true;
        }
        holds = flaw == Flaw.CONTENTION_RESETS_HOLDS ? 1 : holds;
        return false;
    }

    @SuppressWarnings("WaitNotInLoop") // the callers loop
    private void sleep(long millis) throws InterruptedException {
        someoneWaits = true;
        wait(millis);
    }

    private void release() {
        owner = null;
        if (flaw != Flaw.WAITER_FLAG_FOR_A_COUNT) {
            notifyAll();
        } else if (someoneWaits) {
            someoneWaits = false;
            notify();
        }
    }

    private final class Waiters extends NanosCondition {
        private final Deque<Thread> waiting = new ArrayDeque<>();
        private boolean signalPending;

        @Override
        public long awaitNanos(long nanos) throws InterruptedException {
            long start = System.nanoTime();
            synchronized (MonitorLock.this) {
                int saved = giveUp();
                boolean interrupted = !sleepUntilSignalled(start, nanos);
                if (!interrupted || flaw != Flaw.AWAIT_THROWS_WITHOUT_THE_LOCK) {
                    lock();
                    holds = saved;
                }
                if (interrupted) {
                    throw new InterruptedException();
                }
            }
            return nanos - (System.nanoTime() - start);
        }

        private int giveUp() {
            int saved = holds;
            if (flaw == Flaw.AWAIT_WAKES_NOBODY) {
                owner = null;
            } else if (flaw != Flaw.AWAIT_RELEASES_ONE_HOLD || holds == 1) {
                release();
            }
            return saved;
        }

        /** Returns false if an interrupt came before any signal. */
        private boolean sleepUntilSignalled(long start, long nanos) {
            Thread self = Thread.currentThread();
            waiting.add(self);
            try {
                while (waiting.contains(self) && System.nanoTime() - start < nanos) {
                    nap(nanos - (System.nanoTime() - start), nanos != Long.MAX_VALUE);
                }
            } catch (InterruptedException e) {
                if (waiting.remove(self)) {
                    return false;
                }
                self.interrupt();
            }
            waiting.remove(self);
            signalPending = false;
            return true;
        }

        private void nap(long nanos, boolean timed) throws InterruptedException {
            boolean interruptedBefore = Thread.currentThread().isInterrupted();
            try {
                TimeUnit.NANOSECONDS.timedWait(MonitorLock.this, nanos);
            } catch (InterruptedException e) {
                if (timed
                        && !interruptedBefore
                        && owner == null
                        && flaw == Flaw.TIMED_AWAIT_SLEEPS_ON_AFTER_AN_INTERRUPT) {
                    TimeUnit.NANOSECONDS.timedWait(MonitorLock.this, nanos); // until the next unlock
                }
                throw e;
            }
        }

        @Override
        public void signal() {
            synchronized (MonitorLock.this) {
                if (flaw != Flaw.SIGNALS_MERGE || !signalPending) {
                    signalPending = waiting.poll() != null;
                    MonitorLock.this.notifyAll();
                }
            }
        }

        @Override
        public void signalAll() {
            synchronized (MonitorLock.this) {
                waiting.clear();
                MonitorLock.this.notifyAll();
            }
        }
    }
}
