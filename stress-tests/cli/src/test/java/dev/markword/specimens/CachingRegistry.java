package dev.markword.specimens;

import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/** A map from keys to locks. The correct one never forgets a key, and the faulty ones try to. */
final class CachingRegistry implements Function<String, Lock> {
    private static final int CAPACITY = 10_000;

    enum Flaw implements Fault {
        KEYS_BY_IDENTITY("keyed.Keys.EqualKeysExclude"),
        LOOKS_THEN_PUTS("keyed.Keys.TwoLookUpAtOnce"),
        EVICTS_THE_OLDEST("keyed.Keys.HeldAmongManyOthers"),
        EVICTS_THE_OLDEST_IF_FREE("keyed.Keys.LookedUpBeforeManyOthers"),
        KEYS_ARE_WEAK("keyed.Keys.HeldThroughCollection");

        private final String foundBy;

        Flaw(String foundBy) {
            this.foundBy = foundBy;
        }

        @Override
        public String foundBy() {
            return foundBy;
        }

        @Override
        public Function<String, Lock> build() {
            return new CachingRegistry(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct one. */
    CachingRegistry(Flaw flaw) {
        this.flaw = flaw;
    }

    private Map<String, ReentrantLock> locks;

    @Override
    public Lock apply(String key) {
        if (flaw != Flaw.LOOKS_THEN_PUTS) {
            return findOrAdd(key);
        }
        ReentrantLock found = find(key);
        return found == null ? add(key) : found;
    }

    private synchronized Lock findOrAdd(String key) {
        ReentrantLock found = find(key);
        return found == null ? add(key) : found;
    }

    private synchronized ReentrantLock find(String key) {
        if (locks == null) {
            locks = flaw == Flaw.KEYS_BY_IDENTITY
                    ? new IdentityHashMap<>()
                    : flaw == Flaw.KEYS_ARE_WEAK ? new WeakHashMap<>() : new LinkedHashMap<>();
        }
        return locks.get(key);
    }

    private synchronized ReentrantLock add(String key) {
        if (locks.size() >= CAPACITY) {
            Iterator<ReentrantLock> oldest = locks.values().iterator();
            boolean free = !oldest.next().isLocked();
            if (flaw == Flaw.EVICTS_THE_OLDEST || (flaw == Flaw.EVICTS_THE_OLDEST_IF_FREE && free)) {
                oldest.remove();
            }
        }
        ReentrantLock lock = new ReentrantLock();
        locks.put(key, lock);
        return lock;
    }
}
