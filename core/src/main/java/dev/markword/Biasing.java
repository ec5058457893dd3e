package dev.markword;

import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.safepoint.Latch;

/**
 * The bias owner's side of biased locking. {@link Revocation} is the other side.
 *
 * <p>A bias is <em>valid</em> while the word, less its thread, equals the class's prototype. Otherwise it is
 * <em>stale</em>: its epoch has expired, or the class no longer biases. The protocol keeps three invariants.
 *
 * <ol>
 *   <li>A held bias is valid. A bulk operation moves or revokes every held bias before it changes the prototype.
 *   <li>A valid bias changes only while its owner is stopped, that is, under the owner's latch.
 *   <li>While a lock is biased to a thread, that thread holds it, or tries to, only through {@code lock.record}, and
 *       changes that field only under its own latch.
 * </ol>
 *
 * <p>Entry and exit are each the owner's half of the Dekker pair in {@code Safepoint}: store the hold count in the
 * record, then poll, then check the word. If the poll is clear, every earlier revoker has finished and the word shows
 * what it did, and every later one will see the count.
 *
 * <p>If either check fails, the owner cannot know which count the revoker saw. It need not: it <em>settles</em>. Under
 * its own latch, with no revoker at work, it reads the verdict off the word. A revoker that saw a hold has made the lock
 * thin on the owner's record, so an entering owner keeps the lock and a leaving owner releases it. A revoker that saw
 * none has given the lock away, so an entering owner starts again and a leaving owner is done.
 *
 * <p>The owner writes nothing but its own record until it knows that the lock is its own. A former owner that runs the
 * fast path, however late, therefore harms nobody.
 */
final class Biasing {
    private Biasing() {}

    /** The fast path. {@code record} is {@code lock.record}, is the caller's and is free; {@code word} is biased. */
    static boolean enter(MarkWordLock lock, LockRecord record, ThreadRecord self, long word) {
        record.bindRelease(lock);
        record.publishHolds(1);
        // The prototype before the word: else a stale word could be stolen, and the epoch wrap, between the two loads.
        if (!self.isHeld() && word == self.biasedWord(lock.type.prototype) && word == lock.wordVolatile()) {
            return true;
        }
        return settleEntry(lock, record);
    }

    /** The fast path, for the last hold of a lock whose word was just seen biased. */
    static void exit(MarkWordLock lock, LockRecord record, ThreadRecord self) {
        record.publishHolds(0);
        if (self.isHeld() || !Bits.hasBiasPattern(lock.wordVolatile()) || !record.resident) {
            settleExit(lock, record);
        }
    }

    /** Enters a lock whose word is biased or biasable, or removes the bias and returns false. */
    static boolean enterSlow(MarkWordLock lock, ThreadRecord self, long word) {
        long prototype = lock.type.prototype;
        if (!Bits.hasBiasPattern(prototype) || (isValid(word, prototype) && !self.isNamedBy(word))) {
            remove(lock, self, word);
            return false;
        }
        excludeBulkOperations(lock.type, self);
        try {
            return claim(lock, self);
        } finally {
            self.release();
        }
    }

    /** Tries to take the bias pattern off a word. The caller reads the word again. */
    static void remove(MarkWordLock lock, ThreadRecord self, long word) {
        LockClass type = lock.type;
        long prototype = type.prototype;
        if (isValid(word, prototype)) {
            Revocation.revoke(lock, self, word);
        } else if (Bits.threadId(word) == 0 || !Bits.hasBiasPattern(prototype)) {
            drop(lock, word); // neither can become a held bias again without changing
        } else {
            excludeBulkOperations(type, self);
            try {
                if (!isValid(word, type.prototype)) {
                    drop(lock, word);
                }
            } finally {
                self.release();
            }
        }
    }

    static boolean isValid(long word, long prototype) {
        long threadId = Bits.threadId(word);
        return threadId != 0 && word == (Bits.threadField(threadId) | prototype);
    }

    /**
     * Returns with the caller's latch held and no bulk operation under way. None can then finish until the latch is
     * released, so the prototype stands still between reading it and the CAS, and the epoch cannot wrap there.
     *
     * <p>A Dekker pair: this enrols and then reads the bulk latch; a bulk operation takes that latch and then reads the
     * roster.
     */
    private static void excludeBulkOperations(LockClass type, ThreadRecord self) {
        Latch bulkLatch = type.bulkLatch;
        type.roster.enrol(self);
        self.acquire(self);
        while (bulkLatch.isHeld()) {
            self.release();
            self.awaitRelease(bulkLatch);
            self.acquire(self);
        }
    }

    /** Takes a bias that is free or stale, or enters the caller's own bias through another record. */
    private static boolean claim(MarkWordLock lock, ThreadRecord self) {
        long prototype = lock.type.prototype;
        long word = lock.wordVolatile();
        long mine = self.biasedWord(prototype);
        if (!Bits.hasBiasPattern(word)
                || !Bits.hasBiasPattern(prototype)
                || (word != mine && isValid(word, prototype))) {
            return false;
        }
        LockRecord record = self.stack.free();
        if (word != mine) {
            if (!lock.casWord(word, mine)) {
                self.dropIfOverflow(record, lock);
                return false;
            }
            lock.count(Bits.threadId(word) == 0 ? LockEvent.BIAS_ACQUIRED : LockEvent.REBIASED);
        }
        record.bindRelease(lock);
        record.setHoldsRelease(1);
        lock.setRecordRelease(record);
        return true;
    }

    private static void drop(MarkWordLock lock, long word) {
        if (lock.casWord(word, Bits.NEUTRAL)) {
            lock.count(Bits.threadId(word) == 0 ? LockEvent.BIASABLE_DROPPED : LockEvent.STALE_BIAS_DROPPED);
        }
    }

    private static boolean settleEntry(MarkWordLock lock, LockRecord record) {
        ThreadRecord self = record.owner;
        self.acquire(self);
        long word = lock.stableWord();
        boolean stillBiased = Bits.hasBiasPattern(word) && word == self.biasedWord(lock.type.prototype);
        boolean adopted = wasRevokedAsHeld(lock, record);
        if (!stillBiased && !adopted) {
            record.setHoldsRelease(0);
        }
        self.release();
        lock.count(LockEvent.ENTRY_RACED);
        if (adopted) {
            lock.count(LockEvent.ENTRY_ADOPTED);
        }
        return stillBiased || adopted;
    }

    private static void settleExit(MarkWordLock lock, LockRecord record) {
        ThreadRecord self = record.owner;
        self.acquire(self);
        boolean adopted = wasRevokedAsHeld(lock, record);
        if (!adopted) {
            self.dropIfOverflow(record, lock);
        }
        self.release();
        if (adopted) {
            ThinLocking.exit(lock, record);
            lock.count(LockEvent.EXIT_ADOPTED);
        }
        if (adopted || record.resident) {
            lock.count(LockEvent.EXIT_RACED);
        }
    }

    /** A contender may since have inflated the thin lock, on behalf of the record's owner. */
    private static boolean wasRevokedAsHeld(MarkWordLock lock, LockRecord record) {
        long word = lock.stableWord();
        Monitor monitor = lock.monitorOf(word);
        return word == record.thinWord || (monitor != null && monitor.isOwnedByCurrentThread());
    }
}
