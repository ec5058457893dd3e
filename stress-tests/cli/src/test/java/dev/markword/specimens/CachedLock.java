package dev.markword.specimens;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** Finds its real lock in a weak cache, and makes a new one when the last has been collected. */
final class CachedLock extends MinimalLock {
    enum Flaw implements Fault {
        OWNER_KEEPS_ONLY_A_VIEW("Exclusion.HeldThroughCollection");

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
            return new CachedLock(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct one. */
    CachedLock(Flaw flaw) {
        this.flaw = flaw;
    }

    private WeakReference<ReadWriteLock> cache = new WeakReference<>(null);
    private Lock ownersView;
    private ReadWriteLock ownersLock;

    @Override
    @SuppressWarnings("LockNotBeforeTry") // the caller unlocks
    public void lock() {
        ReadWriteLock found = find();
        found.writeLock().lock();
        ownersLock = flaw == Flaw.OWNER_KEEPS_ONLY_A_VIEW ? null : found;
        ownersView = found.writeLock();
    }

    @Override
    public void unlock() {
        ReadWriteLock kept = ownersLock;
        try {
            ownersView.unlock();
        } finally {
            Reference.reachabilityFence(kept);
        }
    }

    private synchronized ReadWriteLock find() {
        ReadWriteLock found = cache.get();
        if (found == null) {
            found = new ReentrantReadWriteLock();
            cache = new WeakReference<>(found);
        }
        return found;
    }
}
