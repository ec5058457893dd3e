package dev.markword;

/**
 * Thin locks: one CAS swaps the neutral word for the word of a lock record, and one swaps it back. The holder points
 * {@code lock.record} at the record just after the first; {@link Inflation} waits for that. The second fails only if
 * the lock has been inflated. {@link ThinExitByStore} does without it where it can.
 *
 * <p>Each CAS is the moment at which its operation happens. If the stack overflows after it, a handler finishes the
 * operation with bare stores.
 */
final class ThinLocking {
    private ThinLocking() {}

    /**
     * The fast path. {@code record} is {@code lock.record}, and has the caller's thin permit. If it served this lock last, it
     * knows the word, unless that has got a hash since.
     */
    static boolean enter(MarkWordLock lock, LockRecord record) {
        if (record.holdsPlain() != 0) {
            return false;
        }
        if (!record.namesPlain(lock)) {
            long word = lock.wordPlain();
            if (!Bits.isNeutral(word)) {
                return false;
            }
            record.displaced = word;
        }
        return tryEnter(lock, record);
    }

    /** For a caller whose record is not the one that the lock remembers. */
    static boolean enterSlow(MarkWordLock lock, ThreadRecord self, long neutral) {
        LockRecord record = self.takeThinRecord();
        record.displaced = neutral;
        boolean entered = tryEnter(lock, record);
        if (!entered) {
            self.returnRecord(record, lock);
        }
        return entered;
    }

    /** Releases the last hold of a lock that is thin on {@code record}, or was before it was inflated. */
    static void exit(MarkWordLock lock, LockRecord record) {
        if (!lock.casWord(record.thinWord, record.displaced)) {
            Inflation.exit(lock, Inflation.takeOver(lock, record));
            return;
        }
        try {
            if (record.resident) {
                record.setHoldsRelease(0);
            } else {
                record.owner.returnRecord(record, lock);
            }
        } catch (VirtualMachineError e) {
            record.holds = 0;
        }
    }

    private static boolean tryEnter(MarkWordLock lock, LockRecord record) {
        record.bindRelease(lock);
        if (!lock.casWord(record.displaced, record.thinWord)) {
            return false;
        }
        try {
            record.setHoldsRelease(1);
            lock.setRecordRelease(record); // even if it was there before the CAS: another holder may have come between
        } catch (VirtualMachineError e) {
            lock.record = record; // the CAS has published all that an inflater reads through it
            record.holds = 1;
        }
        return true;
    }
}
