package dev.markword.specimens;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** A thin layer over {@link ReentrantLock}. Its conditions wake for no reason, which is legal. */
final class WrappedLock implements Lock {
    enum Flaw implements Fault {
        INTERRUPTIBLE_IS_PLAIN("Interrupts.LockInterruptiblyThrows"),
        THROWS_AND_STAYS_INTERRUPTED("Interrupts.LockInterruptiblyThrows"),
        TIMED_DOES_NOT_WAIT("Attempts.WaitsOutItsTime"),
        TIMED_WAITS_NINE_TENTHS("Attempts.WaitsOutItsTime"),
        TIMED_WAITS_50_MS_AT_MOST("Attempts.WaitsOutItsTime"),
        TIMED_GIVES_UP_BEHIND_TWO("WakeUps.EveryWaiterGetsIn"),
        TIMED_WAITS_FOR_EVER("Attempts.WaitsOutItsTime"),
        FALSE_AFTER_WAITING_THOUGH_HELD("Attempts.SucceedsWithinItsTime"),
        TRY_LOCK_BLOCKS("Attempts.TryLockTellsBusyFromFree"),
        THIRD_HOLD_COUNTED_TWICE("Holds.OpensAtTheLastUnlock"),
        LOCK_NOT_REENTRANT("Holds.OpensAtTheLastUnlock"),
        ONE_CONDITION_FOR_ALL("Signals.ConditionsAreSeparate"),
        CONDITION_IS_NULL("Signals.ConditionsAreSeparate"),
        SIGNALS_ARE_A_COUNT("Signals.SignallerWaitsNext"),
        SIGNAL_ALL_IS_SIGNAL("Signals.SignalAllWakesAll"),
        SIGNAL_DROPPED_IF_OTHERS_QUEUE("Signals.EachSignalWakesAnother"),
        AWAIT_SWALLOWS_INTERRUPT("Interrupts.AwaitThrowsWithTheLock"),
        UNINTERRUPTIBLE_AWAIT_SWALLOWS_IT("Interrupts.UninterruptibleAwaitKeepsIt"),
        AWAIT_TIMES_OUT_AT_HALF("Signals.TimedAwaitKeepsItsWord");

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
            return new WrappedLock(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct lock. */
    WrappedLock(Flaw flaw) {
        this.flaw = flaw;
    }

    private final ReentrantLock lock = new ReentrantLock();
    private final Condition shared = lock.newCondition();

    @Override
    public void lock() {
        while (flaw == Flaw.LOCK_NOT_REENTRANT && lock.isHeldByCurrentThread()) {
            LockSupport.parkNanos(1_000_000);
        }
        if (flaw == Flaw.THIRD_HOLD_COUNTED_TWICE && lock.getHoldCount() == 2) {
            lock.lock();
        }
        lock.lock();
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
        if (flaw == Flaw.INTERRUPTIBLE_IS_PLAIN) {
            lock.lock();
            return;
        }
        try {
            lock.lockInterruptibly();
        } catch (InterruptedException e) {
            if (flaw == Flaw.THROWS_AND_STAYS_INTERRUPTED) {
                Thread.currentThread().interrupt();
            }
            throw e;
        }
    }

    @Override
    public boolean tryLock() {
        if (flaw == Flaw.TRY_LOCK_BLOCKS) {
            lock.lock();
            return true;
        }
        return lock.tryLock();
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
        if (lock.tryLock(0, unit)) {
            return true;
        }
        return lock.tryLock(patience(unit.toNanos(time)), TimeUnit.NANOSECONDS)
                && flaw != Flaw.FALSE_AFTER_WAITING_THOUGH_HELD;
    }

    private long patience(long nanos) {
        if (flaw == null) {
            return nanos;
        }
        return switch (flaw) {
            case TIMED_DOES_NOT_WAIT -> 0;
            case TIMED_WAITS_NINE_TENTHS -> nanos / 10 * 9;
            case TIMED_WAITS_50_MS_AT_MOST -> Math.min(nanos, 50_000_000);
            case TIMED_GIVES_UP_BEHIND_TWO -> lock.getQueueLength() >= 2 ? 0 : nanos;
            case TIMED_WAITS_FOR_EVER -> Long.MAX_VALUE;
            default -> nanos;
        };
    }

    @Override
    public void unlock() {
        lock.unlock();
    }

    @Override
    public Condition newCondition() {
        if (flaw == Flaw.CONDITION_IS_NULL) {
            return null;
        }
        if (flaw == Flaw.SIGNALS_ARE_A_COUNT) {
            return new CountingCondition(lock.newCondition());
        }
        return new Restless(flaw == Flaw.ONE_CONDITION_FOR_ALL ? shared : lock.newCondition());
    }

    @SuppressWarnings("WaitNotInLoop") // the callers loop
    private final class Restless extends NanosCondition {
        private final Condition condition;

        Restless(Condition condition) {
            this.condition = condition;
        }

        @Override
        public long awaitNanos(long nanos) throws InterruptedException {
            long start = System.nanoTime();
            try {
                if (flaw == Flaw.AWAIT_TIMES_OUT_AT_HALF) {
                    return condition.awaitNanos(nanos / 2);
                }
                ThreadLocalRandom random = ThreadLocalRandom.current();
                condition.awaitNanos(random.nextBoolean() ? nanos : Math.min(nanos, random.nextLong(300_000)));
            } catch (InterruptedException e) {
                if (flaw != Flaw.AWAIT_SWALLOWS_INTERRUPT) {
                    throw e;
                }
            }
            return nanos - (System.nanoTime() - start);
        }

        @Override
        public void awaitUninterruptibly() {
            try {
                await();
            } catch (InterruptedException e) {
                if (flaw != Flaw.UNINTERRUPTIBLE_AWAIT_SWALLOWS_IT) {
                    Thread.currentThread().interrupt();
                }
            }
        }

        @Override
        public void signal() {
            if (flaw != Flaw.SIGNAL_DROPPED_IF_OTHERS_QUEUE || !lock.hasQueuedThreads()) {
                condition.signal();
            }
        }

        @Override
        public void signalAll() {
            if (flaw == Flaw.SIGNAL_ALL_IS_SIGNAL) {
                condition.signal();
            } else {
                condition.signalAll();
            }
        }
    }
}
