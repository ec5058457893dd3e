package dev.markword;

import dev.markword.RevocationHeuristic.Decision;
import dev.markword.internal.events.FlightEvents;
import dev.markword.internal.events.Span;
import dev.markword.internal.safepoint.Safepoint;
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
            makeNeutral(lock, word);
            return;
        }
        self.acquire(owner);
        try {
            // A bulk operation may have come first. A stale bias is anyone's, and this latch does not hold it still.
            if (lock.wordVolatile() != word || !Biasing.isValid(word, lock.type.prototype)) {
                return;
            }
            if (owner == self) {
                self.armPoll();
            } else if (owner.isNamedBy(word)) {
                lock.count(LockEvent.HANDSHAKE);
                Safepoint.awaitStable(self, List.of(owner), lock.type.counters);
            }
            revokeStopped(lock, word);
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
            if (!Bits.hasBiasPattern(type.prototype)) {
                return; // a bulk revoke overtook this bulk rebias
            }
            List<ThreadRecord> threads = type.roster.snapshot();
            Span span = FlightEvents.bulkOperation(type.name(), decision == Decision.BULK_REVOKE, threads.size());
            cause.count(LockEvent.SAFEPOINT);
            Safepoint.run(self, threads, type.counters, () -> {
                long word = cause.wordVolatile();
                if (Bits.hasBiasPattern(word)) {
                    revokeStopped(cause, word);
                }
                if (decision == Decision.BULK_REBIAS) {
                    bulkRebias(type, threads);
                } else {
                    bulkRevoke(type, threads);
                }
            });
            span.finish();
        } finally {
            type.bulkLatch.release();
        }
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
        type.prototype = after;
        type.counters.add(LockEvent.HELD_BIAS_MOVED, moved);
        type.counters.add(LockEvent.BULK_REBIAS);
    }

    private static void bulkRevoke(LockClass type, List<ThreadRecord> threads) {
        for (LockRecord record : holdsOf(type, threads)) {
            makeThinIfHeld(record);
        }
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
    private static void revokeStopped(MarkWordLock lock, long word) {
        LockRecord record = lock.recordAcquire();
        if (record != null && record.owner.isNamedBy(word) && record.heldLockVolatile() == lock) {
            makeThin(lock, word, record);
        } else {
            makeNeutral(lock, word);
        }
    }

    /** Nobody else can change the word now, and the record is stuck in a hold, entry or exit of this very lock. */
    private static void makeThin(MarkWordLock lock, long word, LockRecord record) {
        record.displaced = Bits.NEUTRAL;
        if (lock.casWord(word, record.thinWord)) {
            lock.count(LockEvent.REVOKED_TO_THIN);
        }
    }

    private static void makeNeutral(MarkWordLock lock, long word) {
        if (lock.casWord(word, Bits.NEUTRAL)) {
            lock.count(LockEvent.REVOKED_TO_NEUTRAL);
        }
    }
}
