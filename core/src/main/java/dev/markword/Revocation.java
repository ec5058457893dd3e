package dev.markword;

import dev.markword.RevocationHeuristic.Decision;
import dev.markword.internal.events.FlightEvents;
import dev.markword.internal.events.Span;
import dev.markword.internal.safepoint.Headroom;
import dev.markword.internal.safepoint.Safepoint;
import dev.markword.internal.safepoint.Step;
import dev.markword.internal.safepoint.VirtualThreads;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The revoker's side of biased locking; {@link Biasing} states the invariants. A single revocation stops the bias
 * owner. A bulk operation takes the class's bulk latch and stops every thread on its roster. Either then reads the
 * stopped threads' records and rewrites words: a held bias becomes thin on its record, an idle one neutral.
 */
final class Revocation {
    private Revocation() {}

    /**
     * Counts a revocation of {@code word}, a bias that was just seen valid, and carries out what the count asks for.
     */
    static void revoke(MarkWordLock lock, ThreadRecord self, long word) {
        if (!VirtualThreads.includes(Thread.currentThread())) {
            countAndRevoke(lock, self, word); // allocates nothing for a single bias of the caller's own
            return;
        }
        new Step() {
            @Override
            protected void run() {
                Headroom.require();
                countAndRevoke(lock, self, word);
            }
        }.runPinned();
    }

    private static void countAndRevoke(MarkWordLock lock, ThreadRecord self, long word) {
        if (Bits.holds(word) > 0 && !Bits.hasBiasPattern(lock.type.prototype)) {
            revokeOne(lock, self, word); // the rest of a bulk revoke, and so not counted
            return;
        }
        Decision decision = lock.type.heuristic.countRevocation();
        boolean own = self.isNamedBy(word);
        if (own) {
            lock.count(LockEvent.SELF_REVOCATION);
        }
        Span span = FlightEvents.revocation(lock.type.name(), own);
        if (decision == Decision.SINGLE) {
            revokeOne(lock, self, word);
        } else {
            revokeInBulk(lock, self, decision);
        }
        span.finish();
    }

    /** The record's owner is stopped or has ended. */
    static void makeThinIfHeld(LockRecord record) {
        MarkWordLock lock = record.heldLockVolatile();
        if (lock != null) {
            long word = lock.wordVolatile();
            if (Bits.hasBiasPattern(word) && record.owner.isNamedBy(word)) {
                makeThin(lock, word, record);
            }
        }
    }

    private static void revokeOne(MarkWordLock lock, ThreadRecord self, long word) {
        ThreadRecord owner = ownerOf(lock, word);
        if (owner == null) {
            makeNeutral(lock, Bits.withoutHolds(word)); // a word that still counts holds points at its owner
            return;
        }
        self.acquire(owner);
        try {
            // A bulk operation may have come first. A stale bias is anyone's, and this latch does not hold it still.
            long now = lock.wordVolatile();
            long prototype = lock.type.prototype;
            if (!Bits.hasBiasPattern(now)
                    || Bits.threadId(now) != Bits.threadId(word)
                    || !Biasing.isValid(now, prototype)) {
                return;
            }
            if (owner == self) {
                self.armPoll();
            } else if (owner.isNamedBy(now) && Bits.hasBiasPattern(prototype)) {
                lock.count(LockEvent.HANDSHAKE);
                Safepoint.awaitStable(self, List.of(owner), lock.type.counters);
                now = lock.wordVolatile(); // until it stopped, the owner could change the count in it
                if (!Bits.hasBiasPattern(now) || !owner.isNamedBy(now)) {
                    return; // a bulk operation passes over an ended owner's latch, and the lock has a new holder
                }
            }
            revokeStopped(lock, self, now);
        } finally {
            owner.release();
        }
    }

    /** Null if the owner has been retired, and so holds no bias. */
    private static @Nullable ThreadRecord ownerOf(MarkWordLock lock, long word) {
        LockRecord record = lock.recordAcquire();
        if (record != null && record.owner.isNamedBy(word)) {
            return record.owner;
        }
        return ThreadRegistry.find(Bits.threadId(word));
    }

    private static void revokeInBulk(MarkWordLock cause, ThreadRecord self, Decision decision) {
        LockClass type = cause.type;
        self.acquire(type.bulkLatch);
        try {
            new Step() {
                @Override
                protected void run() {
                    stopRosterAndRevoke(cause, self, decision);
                }
            }.runApart();
        } finally {
            type.bulkLatch.release();
        }
    }

    private static void stopRosterAndRevoke(MarkWordLock cause, ThreadRecord self, Decision decision) {
        LockClass type = cause.type;
        if (!Bits.hasBiasPattern(type.prototype)) {
            return; // a bulk revoke overtook this bulk rebias
        }
        List<ThreadRecord> threads = type.roster.snapshot();
        Span span = FlightEvents.bulkOperation(type.name(), decision == Decision.BULK_REVOKE, threads.size());
        cause.count(LockEvent.SAFEPOINT);
        Safepoint.run(self, threads, type.counters, new BulkOperation(cause, self, decision, threads));
        span.finish();
    }

    /** From the first CAS to the prototype, nothing may fail: a held bias would be left stale, and anyone's. */
    private static void bulkRebias(LockClass type, List<ThreadRecord> threads) {
        long before = type.prototype;
        long after = Bits.nextPrototype(before);
        LockRecord[] held = holdsOf(type, threads).toArray(new LockRecord[0]);
        int moved = 0;
        for (LockRecord record : held) {
            MarkWordLock lock = record.heldLockVolatile();
            if (lock != null
                    && lock.type == type
                    && lock.casWord(record.owner.biasedWord(before), record.owner.biasedWord(after))) {
                moved++;
            }
        }
        type.biasedPrototype = after;
        type.prototype = after;
        type.counters.add(LockEvent.HELD_BIAS_MOVED, moved);
        type.counters.add(LockEvent.BULK_REBIAS);
    }

    private static void bulkRevoke(LockClass type, List<ThreadRecord> threads) {
        for (LockRecord record : holdsOf(type, threads)) {
            makeThinIfHeld(record);
        }
        type.biasedPrototype = Bits.NO_WORD;
        type.prototype = Bits.NEUTRAL;
        type.counters.add(LockEvent.BULK_REVOKE);
    }

    private static List<LockRecord> holdsOf(LockClass type, List<ThreadRecord> threads) {
        List<LockRecord> held = new ArrayList<>();
        for (ThreadRecord thread : threads) {
            for (LockRecord record : thread.stack.records()) {
                MarkWordLock lock = record.heldLockVolatile();
                if (lock != null && lock.type == type) {
                    held.add(record);
                }
            }
        }
        return held;
    }

    /** The thread that {@code word} names is stopped, or has been retired. */
    private static void revokeStopped(MarkWordLock lock, ThreadRecord self, long word) {
        LockRecord record = lock.recordAcquire();
        if (Bits.holds(word) > 0) {
            WordHolds.countIfMoved(lock, word);
            makeThin(lock, word, WordHolds.moveToRecord(lock, word, self));
        } else if (record != null && record.owner.isNamedBy(word) && record.heldLockVolatile() == lock) {
            makeThin(lock, word, record);
        } else {
            makeNeutral(lock, word);
        }
    }

    /** Nobody else can change the word now, and the record is stuck in a hold, entry or exit of this very lock. */
    static void makeThin(MarkWordLock lock, long word, LockRecord record) {
        record.displaced = Bits.NEUTRAL;
        if (lock.casWord(word, record.thinWord)) {
            record.revokedAsHeld = true;
            lock.count(LockEvent.REVOKED_TO_THIN);
        }
    }

    private static void makeNeutral(MarkWordLock lock, long word) {
        if (lock.casWord(word, Bits.NEUTRAL)) {
            lock.count(LockEvent.REVOKED_TO_NEUTRAL);
        }
    }

    /** What runs while the threads are stopped. */
    private static final class BulkOperation extends Step {
        private final MarkWordLock cause;
        private final ThreadRecord self;
        private final Decision decision;
        private final List<ThreadRecord> threads;

        BulkOperation(MarkWordLock cause, ThreadRecord self, Decision decision, List<ThreadRecord> threads) {
            this.cause = cause;
            this.self = self;
            this.decision = decision;
            this.threads = threads;
        }

        @Override
        protected void run() {
            long word = cause.wordVolatile();
            ThreadRecord holder = WordHolds.holder(cause, word); // one that has ended may be off the roster
            if (Bits.hasBiasPattern(word) && (Bits.holds(word) == 0 || (holder != null && threads.contains(holder)))) {
                revokeStopped(cause, self, word);
            }
            if (decision == Decision.BULK_REBIAS) {
                bulkRebias(cause.type, threads);
            } else {
                bulkRevoke(cause.type, threads);
            }
        }
    }
}
