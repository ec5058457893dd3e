package dev.markword;

import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.safepoint.Latch;

/**
 * The bias owner's side of biased locking. {@link Revocation} is the other side.
 *
 * <p>A bias is <em>valid</em> while the word, less its thread, equals the class's prototype. Otherwise it is
 * <em>stale</em>: its epoch has expired, or the class no longer biases. The protocol keeps four invariants.
 *
 * <ol>
 *   <li>Outside a bulk operation, a held bias is valid. A bulk operation moves or revokes every held bias before it
 *       changes the prototype.
 *   <li>A valid bias changes, or goes stale, only while its owner is stopped: under the owner's latch, with the permits
 *       of all its records cleared.
 *   <li>So a record that has its permit names a lock that is validly biased to its owner. The fast path need not even
 *       read the word.
 *   <li>While a lock is biased to a thread, that thread holds it, or tries to, only through {@code lock.record}, and
 *       changes that field only under its own latch.
 * </ol>
 *
 * <p>Entry and exit are each the owner's half of the Dekker pair in {@code Safepoint}: store the hold count in the
 * record, then poll its permit. If the permit is still there, no revoker has been since it was granted, and any that
 * comes will see the count.
 *
 * <p>If it is gone, the owner cannot know which count the revoker saw. It need not: it <em>settles</em>. Under its own
 * latch, with no revoker at work, it reads the verdict off the word. A revoker that saw a hold has made the lock thin
 * on the owner's record, so an entering owner keeps the lock and a leaving owner releases it. A revoker that saw none
 * has given the lock away, so an entering owner starts again and a leaving owner is done. A bias that is still valid
 * was not the target, or was moved by a bulk rebias: the owner carries on. One that a bulk operation left stale counts
 * as given away.
 *
 * <p>The owner writes nothing but its own record until it knows that the lock is its own. A former owner that runs the
 * fast path, however late, therefore harms nobody.
 */
final class Biasing {
    private Biasing() {}

    /** The fast path. {@code record} is {@code lock.record}, and was just seen with the caller's permit. */
    static boolean enter(MarkWordLock lock, LockRecord record) {
        if (!record.namesPlain(lock)) {
            if (record.holdsPlain() != 0 || !record.owner.owns(lock.wordPlain(), lock.type.prototype)) {
                return false;
            }
            record.bindRelease(lock); // if the bias has ended since that check, so has the permit
        } else if (record.holdsPlain() != 0) {
            record.reenter();
            return true;
        }
        record.publishHolds(1);
        return record.poll() || settleEntry(lock, record);
    }

    /** The fast path, for the last hold. {@code record} was just seen with the caller's permit. */
    static void exit(MarkWordLock lock, LockRecord record) {
        record.publishHolds(0);
        if (!record.poll()) {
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

    /** Gives up the last hold through a record with no permit. Returns false, still holding, if the bias is gone. */
    static boolean exitSlow(MarkWordLock lock, LockRecord record) {
        ThreadRecord self = record.owner;
        self.acquire(self);
        try {
            if (!Bits.hasBiasPattern(lock.wordVolatile())) {
                return false;
            }
            record.setHoldsRelease(0);
            record.grantBiasPermit();
            self.dropIfOverflow(record, lock);
            return true;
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

    /** {@code word} has the bias pattern. */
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

    /** Takes a bias that is free or stale, or enters the caller's own when its record is busy or has no permit. */
    private static boolean claim(MarkWordLock lock, ThreadRecord self) {
        long prototype = lock.type.prototype;
        long word = lock.wordVolatile();
        long mine = self.biasedWord(prototype);
        if (!Bits.hasBiasPattern(word)
                || !Bits.hasBiasPattern(prototype)
                || (word != mine && isValid(word, prototype))) {
            return false;
        }
        LockRecord record = self.stack.freeBiased();
        if (word != mine && !lock.casWord(word, mine)) {
            self.dropIfOverflow(record, lock);
            return false;
        }
        lock.setRecordRelease(record);
        record.bindRelease(lock);
        record.grantBiasPermit();
        if (word != mine) {
            lock.count(Bits.threadId(word) == 0 ? LockEvent.BIAS_ACQUIRED : LockEvent.REBIASED);
        }
        record.publishHolds(1);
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
        try {
            lock.count(LockEvent.ENTRY_RACED);
            if (self.owns(lock.wordVolatile(), lock.type.prototype)) {
                record.grantBiasPermit();
                return true;
            }
            if (wasRevokedAsHeld(lock, record)) {
                lock.count(LockEvent.ENTRY_ADOPTED);
                return true;
            }
            record.setHoldsRelease(0);
            return false;
        } finally {
            self.release();
        }
    }

    private static void settleExit(MarkWordLock lock, LockRecord record) {
        ThreadRecord self = record.owner;
        boolean adopted;
        self.acquire(self);
        try {
            adopted = wasRevokedAsHeld(lock, record);
        } finally {
            self.release();
        }
        if (adopted) {
            ThinLocking.exit(lock, record);
            lock.count(LockEvent.EXIT_ADOPTED);
        }
        lock.count(LockEvent.EXIT_RACED);
    }

    /** A contender may since have inflated the thin lock, on behalf of the record's owner. */
    private static boolean wasRevokedAsHeld(MarkWordLock lock, LockRecord record) {
        long word = lock.stableWord();
        Monitor monitor = lock.monitorOf(word);
        return word == record.thinWord || (monitor != null && monitor.isOwnedByCurrentThread());
    }
}
