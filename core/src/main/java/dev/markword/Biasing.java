package dev.markword;

import dev.markword.internal.safepoint.Headroom;
import dev.markword.internal.safepoint.Latch;

/**
 * The bias owner's side of biased locking. {@link Revocation} is the other side.
 *
 * <p>This is the protocol for a hold in the thread's biased record. {@link WordHolds} has the one for a hold in the word.
 *
 * <p>A bias is <em>valid</em> while the word, less its thread, equals the class's prototype, or counts holds. Otherwise it is
 * <em>stale</em>: its epoch has expired, or the class no longer biases. The protocol keeps four invariants.
 *
 * <ol>
 *   <li>Outside a bulk operation, a held bias is valid. A bulk operation moves or revokes every bias that is held
 *       through a record before it changes the prototype.
 *   <li>A valid bias changes, or goes stale, only while its owner is stopped: under the owner's latch, with the permits
 *       of all its records cleared.
 *   <li>So a record that has its permit names a lock that is validly biased to its owner. The fast path need not even
 *       read the word.
 *   <li>While a lock is biased to a thread, that thread holds it, or tries to, only through {@code lock.record}: in that
 *       record if it names the lock, and else in the word. That field changes only under the thread's latch.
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
 *
 * <p>An owner whose stack overflows between its store and the verdict settles with no call at all. It withdraws its
 * hold by a volatile store, which every later revoker sees, and waits for the latch to be free, so that every earlier
 * one is done. It has the lock if one of those has marked the record, and otherwise it has not.
 */
final class Biasing {
    /**
     * How often the record may go to another lock after a claim. That lets a thread's main lock win it back, and leaves
     * a thread that goes round many locks with {@link WordHolds}.
     */
    private static final byte SWITCHES = 8;

    private Biasing() {}

    /** The fast path. {@code record} is {@code lock.record}, and was just seen with the caller's permit. */
    static boolean enter(MarkWordLock lock, LockRecord record) {
        if (!record.namesPlain(lock)) {
            if (record.holdsPlain() != 0 || !record.owner.owns(lock.wordPlain(), lock.type.prototype)) {
                record.switchesLeft = 0;
                return WordHolds.add(lock, record, 1);
            }
            record.switchesLeft--;
            record.bindRelease(lock); // if the bias has ended since that check, so has the permit
        } else if (record.holdsPlain() != 0) {
            record.reenter();
            return true;
        }
        return publish(lock, record, 1);
    }

    /** The fast path, for the last hold. {@code record} was just seen with the caller's permit. */
    static void exit(MarkWordLock lock, LockRecord record) {
        if (publish(lock, record, 0)) {
            ThinLocking.exit(lock, record);
        }
    }

    /** Stores a hold count of one or zero, polls and settles. Returns whether the caller holds the lock now. */
    private static boolean publish(MarkWordLock lock, LockRecord record, int holds) {
        record.publishHolds(holds);
        try {
            if (record.poll()) {
                return holds != 0;
            }
            return holds != 0 ? settleEntry(lock, record) : settleExit(lock, record);
        } catch (VirtualMachineError e) {
            record.holds = 0;
            while (record.owner.held != 0) {
                // Even a pause is a call.
            }
            if (!record.revokedAsHeld) {
                return false;
            }
            record.holds = 1;
            return true;
        }
    }

    /** Enters a lock whose word is biased or biasable, or removes the bias and returns false. */
    static boolean enterSlow(MarkWordLock lock, ThreadRecord self, long word) {
        long prototype = lock.type.prototype;
        if (!Bits.hasBiasPattern(prototype) || (isValid(word, prototype) && !self.isNamedBy(word))) {
            remove(lock, self, word);
            return false;
        }
        lock.type.counters.spreadIfContended();
        excludeBulkOperations(lock.type, self);
        try {
            return claim(lock, self);
        } finally {
            self.held = 0; // there may be no room to call release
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
            record.grantBiasPermit();
            record.setHoldsRelease(0);
            try {
                self.dropIfOverflow(record, lock);
            } catch (VirtualMachineError e) {
                // The exit has happened. The record stays listed, free and unused.
            }
            return true;
        } finally {
            self.held = 0; // there may be no room to call release
        }
    }

    /** Tries to take the bias pattern off a word. The caller reads the word again. */
    static void remove(MarkWordLock lock, ThreadRecord self, long word) {
        Headroom.require();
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
        return Bits.holds(word) > 0 || (threadId != 0 && word == (Bits.threadField(threadId) | prototype));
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
        while (bulkLatch.held != 0) { // no call, which could overflow the stack with the latch held
            self.held = 0;
            self.awaitRelease(bulkLatch);
            self.acquire(self);
        }
    }

    /**
     * Takes a bias that is free or stale, or enters the caller's own when its record has no permit. The hold
     * comes last, so a failure leaves at most an idle bias.
     */
    private static boolean claim(MarkWordLock lock, ThreadRecord self) {
        long prototype = lock.type.prototype;
        long word = lock.wordVolatile();
        long mine = self.biasedWord(prototype);
        if (!Bits.hasBiasPattern(word)
                || !Bits.hasBiasPattern(prototype)
                || (word != mine && isValid(word, prototype))) {
            return false;
        }
        if (word != mine) {
            if (!lock.casWord(word, mine)) {
                return false;
            }
            lock.count(Bits.threadId(word) == 0 ? LockEvent.BIAS_ACQUIRED : LockEvent.REBIASED);
        }
        LockRecord record = self.stack.biased;
        lock.setRecordRelease(record);
        record.grantWordsPermit();
        if (record.holdsPlain() != 0) {
            record.switchesLeft = 0;
            WordHolds.begin(lock, record, mine);
            return true;
        }
        record.switchesLeft = SWITCHES;
        record.bindRelease(lock);
        record.grantBiasPermit();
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
            if (lock.isThinlyHeldOn(record)) {
                lock.count(LockEvent.ENTRY_ADOPTED);
                return true;
            }
            record.setHoldsRelease(0);
            return false;
        } finally {
            self.held = 0; // there may be no room to call release
        }
    }

    /** Returns true, with the hold back in the record, if a revoker saw it. */
    private static boolean settleExit(MarkWordLock lock, LockRecord record) {
        ThreadRecord self = record.owner;
        boolean adopted;
        self.acquire(self);
        try {
            adopted = lock.isThinlyHeldOn(record);
        } finally {
            self.held = 0; // there may be no room to call release
        }
        lock.count(LockEvent.EXIT_RACED);
        if (adopted) {
            lock.count(LockEvent.EXIT_ADOPTED);
            record.setHoldsRelease(1);
        }
        return adopted;
    }
}
