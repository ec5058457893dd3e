package dev.markword.specimens;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;

/** Craig, Landin and Hagersten's queue lock: each thread spins on the node of the one before it. */
final class ClhLock extends MinimalLock {
    enum Flaw implements Fault {
        TAIL_SWAPPED_IN_TWO_STEPS("Exclusion.TwoArriveAtOnce"),
        ONE_NODE_FOR_ALL_LOCKS("Exclusion.HandOverHand"),
        SWAP_DOES_NOT_RELEASE("Exclusion.TwoArriveAtOnce"),
        SWAP_DOES_NOT_ACQUIRE("Exclusion.TwoArriveAtOnce"),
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
        AtomicBoolean busy = new AtomicBoolean();
        busy.setPlain(true);
        AtomicBoolean before = swapTail(busy);
        while (flaw == Flaw.OPAQUE_WAIT ? before.getOpaque() : before.getAcquire()) {
            Thread.onSpinWait();
        }
        ownersNode = busy;
        LATEST_NODE.set(busy);
    }

    @Override
    public void unlock() {
        AtomicBoolean node = flaw == Flaw.ONE_NODE_FOR_ALL_LOCKS ? LATEST_NODE.get() : ownersNode;
        if (flaw == Flaw.OPAQUE_UNLOCK) {
            node.setOpaque(false);
        } else {
            node.setRelease(false);
        }
    }

    private AtomicBoolean swapTail(AtomicBoolean node) {
        if (flaw == Flaw.SWAP_DOES_NOT_RELEASE || flaw == Flaw.SWAP_DOES_NOT_ACQUIRE) {
            return swapTailWeakly(node);
        }
        if (flaw != Flaw.TAIL_SWAPPED_IN_TWO_STEPS) {
            return tail.getAndSet(node);
        }
        AtomicBoolean before = tail.get();
        tail.set(node);
        return before;
    }

    private AtomicBoolean swapTailWeakly(AtomicBoolean node) {
        while (true) {
            AtomicBoolean before = tail.getOpaque();
            if (flaw == Flaw.SWAP_DOES_NOT_RELEASE
                    ? tail.weakCompareAndSetAcquire(before, node)
                    : tail.weakCompareAndSetRelease(before, node)) {
                return before;
            }
        }
    }
}
