package dev.markword;

/**
 * Thin locks: one CAS swaps the neutral word for the word of a lock record, and one swaps it back. The holder points
 * {@code lock.record} at the record just after the first; {@link Inflation} waits for that. The second fails only if
 * the lock has been inflated.
 */
final class ThinLocking {
    private ThinLocking() {}

    /** The fast path. {@code record} is {@code lock.record}, and has the caller's thin permit. */
    static boolean enter(MarkWordLock lock, LockRecord record) {
        if (record.holdsPlain() != 0) {
            return false;
        }
        long word = lock.wordPlain();
        return Bits.isNeutral(word) && tryEnter(lock, record, word);
    }

    /** For a caller whose record is not the one that the lock remembers. */
    static boolean enterSlow(MarkWordLock lock, ThreadRecord self, long neutral) {
        LockRecord record = self.takeThinRecord();
        boolean entered = tryEnter(lock, record, neutral);
        if (!entered) {
            self.returnRecord(record, lock);
        }
        return entered;
    }

    /** Releases the last hold of a lock that is thin on {@code record}, or was before it was inflated. */
    static void exit(MarkWordLock lock, LockRecord record) {
        if (!lock.casWord(record.thinWord, record.displaced)) {
            Inflation.exit(lock, Inflation.takeOver(lock, record));
        } else if (record.resident) {
            record.setHoldsRelease(0);
        } else {
            record.owner.returnRecord(record, lock);
        }
    }

    /** The record is filled in first, which also shows that the stack has room for the calls after the CAS. */
    private static boolean tryEnter(MarkWordLock lock, LockRecord record, long neutral) {
        record.bindRelease(lock);
        if (record.displaced != neutral) { // the CAS would wait for the store
            record.displaced = neutral;
        }
        if (!lock.casWord(neutral, record.thinWord)) {
            return false;
        }
        record.setHoldsRelease(1);
        lock.setRecordRelease(record); // even if it was there before the CAS: another holder may have come between
        return true;
    }
}
