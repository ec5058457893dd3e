package dev.markword;

import dev.markword.internal.safepoint.Headroom;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Holds of a bias that are counted in the word. A thread has one record for biased holds, and it names one lock at a
 * time. Pointing it at another runs the collector's write barrier, and a record for each hold would take memory. So when
 * the record is in use, or the thread keeps going from lock to lock, the lock counts its own holds. It still points at
 * that record, which is how the owner knows it for its own.
 *
 * <p>The owner writes the word with a plain store, so it must not do so late. It does it inside a
 * {@linkplain LockRecord#openWindow window}, or else under its latch. Whoever stops the owner waits for the window to
 * close. From then on the word tells the truth, and there is nothing to settle.
 *
 * <p>A bulk operation cannot find these locks, and need not: a word that counts a hold is nobody else's to take,
 * whatever its epoch. It catches up when the owner or a revoker next comes by, and {@link #asHotSpotWouldShow} hides the
 * delay. A revoker moves the count to a record, and so does an owner whose count no longer fits.
 */
final class WordHolds {
    private WordHolds() {}

    /** The fast path: adds one hold, or minus one. {@code record} is {@code lock.record}, the caller's, and names another. */
    static boolean add(MarkWordLock lock, LockRecord record, int change) {
        boolean done = false;
        record.openWindow();
        try {
            long idle = record.pollWindow() | lock.type.biasedPrototype;
            long word = lock.wordPlain();
            long changed = word + change * Bits.HOLD;
            long lesser = change > 0 ? word : changed;
            if (lesser == idle || (Bits.withoutHolds(word) == idle && Bits.withoutHolds(changed) == idle)) {
                lock.setWordRelease(changed);
                if (change > 0) {
                    record.holdsInWords++;
                } else {
                    record.exitsFromWords++;
                }
                done = true;
            }
            record.closeWindowRelease();
        } catch (VirtualMachineError e) {
            record.window = false;
        }
        return done;
    }

    /** Under the owner's latch: the first hold of a lock that is validly biased to it, and whose word is {@code idle}. */
    static void begin(MarkWordLock lock, LockRecord record, long idle) {
        lock.setWordRelease(idle + Bits.HOLD);
        record.holdsInWords++;
    }

    /** Returns false unless the word counts holds of the caller. Any that it has are in a record or monitor then. */
    static boolean addSlow(MarkWordLock lock, int change) {
        ThreadRecord self = holder(lock, lock.wordVolatile());
        if (self == null || !self.isCurrentThread()) {
            return false;
        }
        self.acquire(self);
        try {
            long word = lock.wordVolatile();
            if (Bits.holds(word) == 0) {
                return false;
            }
            if (Bits.holds(word) + change > Bits.MAX_HOLDS) {
                spill(lock, word, self);
                return false;
            }
            self.stack.biased.grantWordsPermit();
            lock.setWordRelease(caughtUp(lock, word + change * Bits.HOLD));
            self.stack.biased.holdsInWords += change;
            return true;
        } finally {
            self.held = 0; // there may be no room to call release
        }
    }

    /** {@code word} was read before {@code lock.record} is. A revoker fills that first, so one of the two has the count. */
    static int ofCaller(MarkWordLock lock, long word) {
        ThreadRecord holder = holder(lock, word);
        return holder != null && holder.isCurrentThread() ? Bits.holds(word) : 0;
    }

    /** Null if the word counts no hold, or no longer does. */
    static @Nullable ThreadRecord holder(MarkWordLock lock, long word) {
        LockRecord record = Bits.holds(word) == 0 ? null : lock.recordAcquire();
        return record != null && record.owner.isNamedBy(word) ? record.owner : null;
    }

    /** Under the latch of the word's thread, which is stopped or has ended. {@code self} is the caller. */
    static LockRecord moveToRecord(MarkWordLock lock, long word, ThreadRecord self) {
        LockStack stack = Objects.requireNonNull(holder(lock, word)).stack;
        LockRecord record = stack.addOverflow(self.nextSerial());
        record.bindRelease(lock);
        record.setHoldsRelease(Bits.holds(word));
        lock.setRecordRelease(record);
        stack.biased.holdsInWords -= Bits.holds(word);
        return record;
    }

    /** HotSpot's word has no count, and its bulk operations reach every held lock at once. */
    static long asHotSpotWouldShow(MarkWordLock lock, long word) {
        if (Bits.holds(word) == 0) {
            return word;
        }
        long prototype = lock.type.prototype;
        long threadId = Bits.threadId(word);
        return Bits.hasBiasPattern(prototype) ? Bits.threadField(threadId) | prototype : Bits.thin(threadId);
    }

    /** Counts, late, what a bulk rebias has done to a held word. */
    static void countIfMoved(MarkWordLock lock, long word) {
        long prototype = lock.type.prototype;
        if (Bits.hasBiasPattern(prototype) && Bits.epoch(word) != Bits.epoch(prototype)) {
            lock.count(LockEvent.HELD_BIAS_MOVED);
        }
    }

    /** Under the owner's latch, where the prototype stands still. {@code word} may have just lost its last hold. */
    private static long caughtUp(MarkWordLock lock, long word) {
        long prototype = lock.type.prototype;
        if (!Bits.hasBiasPattern(prototype)) {
            if (Bits.holds(word) > 0) {
                return word;
            }
            lock.count(LockEvent.REVOKED_TO_THIN); // and released
            return Bits.NEUTRAL;
        }
        countIfMoved(lock, word);
        return (Bits.threadField(Bits.threadId(word)) | prototype) + Bits.holds(word) * Bits.HOLD;
    }

    /** Under the owner's latch. */
    private static void spill(MarkWordLock lock, long word, ThreadRecord self) {
        Headroom.require();
        LockRecord record = moveToRecord(lock, word, self);
        if (Bits.hasBiasPattern(lock.type.prototype)) {
            lock.setWordRelease(Bits.withoutHolds(caughtUp(lock, word)));
        } else {
            Revocation.makeThin(lock, word, record);
        }
    }
}
