package dev.markword.cli.locks;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;

/** Craig, Landin and Hagersten's queue lock: each thread spins on the node of the one before it. */
final class ClhLock extends MinimalLock {
    enum Flaw implements Fault {
        TAIL_SWAPPED_IN_TWO_STEPS("Exclusion.TwoArriveAtOnce"),
        ONE_NODE_FOR_ALL_LOCKS("Exclusion.HandOverHand");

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
            return new ClhLock(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct lock. */
    ClhLock(Flaw flaw) {
        this.flaw = flaw;
    }

    private static final ThreadLocal<AtomicBoolean> LATEST_NODE = new ThreadLocal<>();

    private final AtomicReference<AtomicBoolean> tail = new AtomicReference<>(new AtomicBoolean());
    private AtomicBoolean ownersNode;

    @Override
    public void lock() {
        AtomicBoolean busy = new AtomicBoolean(true);
        AtomicBoolean before = swapTail(busy);
        while (before.get()) {
            Thread.onSpinWait();
        }
        ownersNode = busy;
        LATEST_NODE.set(busy);
    }

    @Override
    public void unlock() {
        (flaw == Flaw.ONE_NODE_FOR_ALL_LOCKS ? LATEST_NODE.get() : ownersNode).set(false);
    }

    private AtomicBoolean swapTail(AtomicBoolean node) {
        if (flaw != Flaw.TAIL_SWAPPED_IN_TWO_STEPS) {
            return tail.getAndSet(node);
        }
        AtomicBoolean before = tail.get();
        tail.set(node);
        return before;
    }
}
