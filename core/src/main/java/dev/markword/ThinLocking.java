package dev.markword;

/**
 * Thin locks: one CAS swaps the neutral word for the word of a lock record, and one swaps it back. The holder points
 * {@code lock.record} at the record just after the first; {@link Inflation} waits for that. The second fails only if the
 * lock has been inflated.
 */
final class ThinLocking {
    private ThinLocking() {}

    /** {@code record} is the caller's and is free. Returns false if the word is no longer {@code neutral}. */
    static boolean enter(MarkWordLock lock, LockRecord record, long neutral) {
        record.displaced = neutral;
        if (!lock.casWord(neutral, record.thinWord)) {
            return false;
        }
        record.bindRelease(lock);
        record.setHoldsRelease(1);
        lock.setRecordRelease(record); // even if it was there before the CAS: another holder may have come between
        return true;
    }

    /** For a caller whose record is not the one that the lock remembers. */
    static boolean enterSlow(MarkWordLock lock, ThreadRecord self, long neutral) {
        LockRecord record = self.takeRecord();
        boolean entered = enter(lock, record, neutral);
        if (!entered) {
            self.returnRecord(record, lock);
        }
        return entered;
    }

    /** Releases the last hold of a lock that is thin on {@code record}, or was before it was inflated. */
    static void exit(MarkWordLock lock, LockRecord record) {
        if (lock.casWord(record.thinWord, record.displaced)) {
            record.owner.returnRecord(record, lock);
        } else {
            Inflation.exit(lock, Inflation.takeOver(lock, record));
        }
    }
}
