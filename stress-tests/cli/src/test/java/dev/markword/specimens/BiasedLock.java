package dev.markword.specimens;

import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;

/** Its first user enters by a flag alone, until a second revokes that right and both fall back on a semaphore. */
final class BiasedLock extends MinimalLock {
    enum Flaw implements Fault {
        REVOKER_IGNORES_THE_HOLDER("Exclusion.SecondThreadFindsItBusy"),
        IGNORES_A_HOLDER_OF_100_VISITS("Exclusion.SecondThreadFindsItBusy"),
        ONLY_FIRST_REVOKER_WAITS("WakeUps.EveryWaiterGetsIn"),
        NO_RECHECK_AFTER_THE_FLAG("Exclusion.StrangerMeetsRegular"),
        NO_FENCE_AFTER_THE_FLAG("Exclusion.StrangerMeetsRegular");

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
            return new BiasedLock(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct lock. */
    BiasedLock(Flaw flaw) {
        this.flaw = flaw;
    }

    private final AtomicReference<Thread> favourite = new AtomicReference<>();
    private final AtomicBoolean inside = new AtomicBoolean();
    private final AtomicBoolean revoked = new AtomicBoolean();
    private final Semaphore fallback = new Semaphore(1);
    private int visits;

    @Override
    public void lock() {
        if (favourite.get() == null) {
            favourite.compareAndSet(null, Thread.currentThread());
        }
        if (favourite.get() != Thread.currentThread() || !enterByFlag()) {
            revoke();
            fallback.acquireUninterruptibly();
        }
    }

    @Override
    public void unlock() {
        if (favourite.get() == Thread.currentThread() && inside.get()) {
            inside.set(false);
        } else {
            fallback.release();
        }
    }

    private boolean enterByFlag() {
        if (revoked.get() || inside.get()) {
            return false;
        }
        visits++;
        if (flaw == Flaw.NO_FENCE_AFTER_THE_FLAG) {
            inside.setRelease(true);
        } else {
            inside.set(true);
        }
        if (flaw == Flaw.NO_RECHECK_AFTER_THE_FLAG || !revoked.get()) {
            return true;
        }
        inside.set(false);
        return false;
    }

    private void revoke() {
        boolean first = !revoked.getAndSet(true);
        boolean careless = flaw == Flaw.REVOKER_IGNORES_THE_HOLDER
                || (flaw == Flaw.IGNORES_A_HOLDER_OF_100_VISITS && visits > 100)
                || (flaw == Flaw.ONLY_FIRST_REVOKER_WAITS && !first);
        while (!careless && inside.get()) {
            LockSupport.parkNanos(50_000);
        }
    }
}
