package dev.markword.specimens;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;

/** Keeps a key's lock for as long as it has users. Each entry counts as one, from before it waits until it unlocks. */
final class CountingRegistry implements Function<String, Lock> {
    enum Flaw implements Fault {
        FORGETS_AT_EACH_UNLOCK("keyed.Keys.HeldAfterAHandOver"),
        FORGETS_UNLESS_QUEUED("keyed.Keys.TwoLookUpAtOnce"),
        FORGETS_WHEN_ONE_GIVES_UP("keyed.Keys.HeldAfterOneGivesUp"),
        REENTRY_NOT_COUNTED("keyed.Keys.HeldAfterAnInnerUnlock");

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
            return new CountingRegistry(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct one. */
    CountingRegistry(Flaw flaw) {
        this.flaw = flaw;
    }

    private final Map<String, Entry> entries = new HashMap<>();

    private static final class Entry {
        final ReentrantLock lock = new ReentrantLock();
        int users;
    }

    @Override
    public Lock apply(String key) {
        return new Handle(key);
    }

    private synchronized Entry join(String key) {
        Entry entry = entries.computeIfAbsent(key, unused -> new Entry());
        entry.users += flaw == Flaw.REENTRY_NOT_COUNTED && entry.lock.isHeldByCurrentThread() ? 0 : 1;
        return entry;
    }

    private synchronized void leave(String key, Entry entry, boolean forgetsAnyway) {
        if (--entry.users == 0 || forgetsAnyway) {
            entries.remove(key, entry);
        }
    }

    private final class Handle extends TimedLock {
        private final String key;
        private Entry held;

        Handle(String key) {
            this.key = key;
        }

        @Override
        boolean enter(long nanos) throws InterruptedException {
            Entry entry = join(key);
            boolean entered = false;
            try {
                entered = nanos == 0 ? entry.lock.tryLock() : entry.lock.tryLock(nanos, TimeUnit.NANOSECONDS);
                return entered;
            } finally {
                if (entered) {
                    held = entry;
                } else {
                    leave(key, entry, flaw == Flaw.FORGETS_WHEN_ONE_GIVES_UP);
                }
            }
        }

        @Override
        public void unlock() {
            Entry entry = held;
            boolean looksIdle = entry.lock.getHoldCount() == 1 && !entry.lock.hasQueuedThreads();
            entry.lock.unlock();
            leave(key, entry, flaw == Flaw.FORGETS_AT_EACH_UNLOCK || (flaw == Flaw.FORGETS_UNLESS_QUEUED && looksIdle));
        }
    }
}
