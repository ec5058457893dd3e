package dev.markword.specimens;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;

/** A first-come, first-served spin lock. */
final class TicketLock extends MinimalLock {
    enum Flaw implements Fault {
        TICKETS_WRAP_AT_4096("Exclusion.WornLock"),
        INTERRUPTED_TICKET_NEVER_SERVED("Cancellation.InterruptedWaitersLeave"),
        OPAQUE_WAIT("Exclusion.TwoArriveAtOnce"),
        OPAQUE_UNLOCK("Exclusion.TwoArriveAtOnce");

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
            return new TicketLock(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct lock. */
    TicketLock(Flaw flaw) {
        this.flaw = flaw;
    }

    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger serving = new AtomicInteger();

    @Override
    public void lock() {
        int ticket = next.getAndIncrement() & (flaw == Flaw.TICKETS_WRAP_AT_4096 ? 4095 : -1);
        while ((flaw == Flaw.OPAQUE_WAIT ? serving.getOpaque() : serving.getAcquire()) - ticket < 0) {
            Thread.onSpinWait();
        }
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
        if (flaw != Flaw.INTERRUPTED_TICKET_NEVER_SERVED) {
            throw new UnsupportedOperationException();
        }
        int ticket = next.getAndIncrement();
        while (!Thread.interrupted()) {
            if (serving.get() == ticket) {
                return;
            }
        }
        throw new InterruptedException();
    }

    @Override
    public void unlock() {
        if (flaw == Flaw.OPAQUE_UNLOCK) {
            serving.setOpaque(serving.getPlain() + 1);
        } else {
            serving.setRelease(serving.getPlain() + 1);
        }
    }
}
