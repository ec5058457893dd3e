package dev.markword.specimens;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Lock;

/** A test-and-set lock that never parks and is not reentrant. */
final class SpinLock extends MinimalLock {
    enum Flaw implements Fault {
        TEST_THEN_SET("Exclusion.PlainFieldsAreHandedOver"),
        SLOW_PATH_SETS_WITHOUT_TESTING("Exclusion.WornLock"),
        TRY_LOCK_TESTS_THEN_SETS("Attempts.TryLockInARace"),
        FAILED_TRY_LOCK_CLEARS_THE_FLAG("Attempts.TryLockTellsBusyFromFree"),
        TRUE_ON_SEEING_IT_FREE("Attempts.TimeoutMeetsUnlock"),
        CLAIM_DOES_NOT_ACQUIRE("Exclusion.TwoArriveAtOnce"),
        TRY_LOCK_DOES_NOT_ACQUIRE("Attempts.TryLockInARace"),
        OPAQUE_UNLOCK("Exclusion.TwoArriveAtOnce"),
        PLAIN_UNLOCK("Exclusion.TwoArriveAtOnce");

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
            return new SpinLock(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct lock. */
    SpinLock(Flaw flaw) {
        this.flaw = flaw;
    }

    private final AtomicBoolean locked = new AtomicBoolean();

    @Override
    public void lock() {
        while (flaw == Flaw.TEST_THEN_SET ? !testThenSet() : !claim(Flaw.CLAIM_DOES_NOT_ACQUIRE)) {
            while (locked.getOpaque()) {
                Thread.onSpinWait();
            }
            if (flaw == Flaw.SLOW_PATH_SETS_WITHOUT_TESTING) {
                locked.set(true);
                return;
            }
        }
    }

    @Override
    public boolean tryLock() {
        boolean won = flaw == Flaw.TRY_LOCK_TESTS_THEN_SETS ? testThenSet() : claim(Flaw.TRY_LOCK_DOES_NOT_ACQUIRE);
        if (!won && flaw == Flaw.FAILED_TRY_LOCK_CLEARS_THE_FLAG) {
            unlock();
        }
        return won;
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
        long start = System.nanoTime();
        while (!Thread.interrupted()) {
            if (!locked.getAndSet(true)) {
                return true;
            }
            if (System.nanoTime() - start >= unit.toNanos(time)) {
                return flaw == Flaw.TRUE_ON_SEEING_IT_FREE && !locked.get();
            }
        }
        throw new InterruptedException();
    }

    @Override
    public void unlock() {
        if (flaw == Flaw.OPAQUE_UNLOCK) {
            locked.setOpaque(false);
        } else if (flaw == Flaw.PLAIN_UNLOCK) {
            locked.setPlain(false);
        } else {
            locked.setRelease(false);
        }
    }

    private boolean claim(Flaw weakening) {
        return !(flaw == weakening
                ? locked.compareAndExchangeRelease(false, true)
                : locked.compareAndExchangeAcquire(false, true));
    }

    private boolean testThenSet() {
        if (locked.get()) {
            return false;
        }
        locked.set(true);
        return true;
    }
}
