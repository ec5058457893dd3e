package dev.markword.specimens;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;

/** Three permits in an atomic count, and a monitor to sleep on when there is none. */
final class Limiter extends TimedLock {
    static final int PERMITS = 3;

    enum Flaw implements Fault {
        LETS_IN_ONE_MORE("permits.Counting.ExactlyThatManyFit"),
        LETS_IN_ONE_FEWER("permits.Counting.ExactlyThatManyFit"),
        CHECKS_THEN_TAKES("Exclusion.TwoArriveAtOnce"),
        GIVES_BACK_IN_TWO_STEPS("permits.Counting.SurvivesACrowd"),
        WAKES_ONE_WHEN_NO_LONGER_FULL("permits.Counting.EachReleaseWakesAnother"),
        REFUSAL_KEEPS_A_PERMIT("permits.Counting.SurvivesARefusal"),
        TIMEOUT_GIVES_ONE_BACK("permits.Counting.SurvivesATimeout"),
        LATE_PERMIT_IS_DROPPED("permits.Counting.SurvivesATimeout"),
        INTERRUPT_GIVES_ONE_BACK("permits.Counting.SurvivesAnInterrupt");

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
            return new Limiter(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct one. */
    Limiter(Flaw flaw) {
        this.flaw = flaw;
    }

    private final Object monitor = new Object();
    private final AtomicInteger used = new AtomicInteger();

    @Override
    boolean enter(long nanos) throws InterruptedException {
        if (take()) {
            return true;
        }
        if (nanos == 0) {
            used.addAndGet(flaw == Flaw.REFUSAL_KEEPS_A_PERMIT ? 1 : 0);
            return false;
        }
        long start = System.nanoTime();
        try {
            boolean taken = awaitPermit(nanos);
            unlockIf(!taken && flaw == Flaw.TIMEOUT_GIVES_ONE_BACK);
            return taken && !(flaw == Flaw.LATE_PERMIT_IS_DROPPED && System.nanoTime() - start > nanos);
        } catch (InterruptedException e) {
            unlockIf(flaw == Flaw.INTERRUPT_GIVES_ONE_BACK);
            throw e;
        }
    }

    @Override
    public void unlock() {
        int before = flaw == Flaw.GIVES_BACK_IN_TWO_STEPS ? used.getAndSet(used.get() - 1) : used.getAndDecrement();
        synchronized (monitor) {
            if (flaw != Flaw.WAKES_ONE_WHEN_NO_LONGER_FULL) {
                monitor.notifyAll();
            } else if (before == PERMITS) {
                monitor.notify();
            }
        }
    }

    private boolean awaitPermit(long nanos) throws InterruptedException {
        synchronized (monitor) {
            return await(monitor, this::take, nanos);
        }
    }

    private void unlockIf(boolean mistaken) {
        if (mistaken) {
            unlock();
        }
    }

    private boolean take() {
        int limit = PERMITS + (flaw == Flaw.LETS_IN_ONE_MORE ? 1 : 0) - (flaw == Flaw.LETS_IN_ONE_FEWER ? 1 : 0);
        for (int seen = used.get(); seen < limit; seen = used.get()) {
            if (flaw == Flaw.CHECKS_THEN_TAKES) {
                used.incrementAndGet();
                return true;
            }
            if (used.compareAndSet(seen, seen + 1)) {
                return true;
            }
        }
        return false;
    }
}
