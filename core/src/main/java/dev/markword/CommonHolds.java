package dev.markword;

/**
 * Thin holds on a thread's <em>common</em> record, for when its other resident records are all in use. A record for each
 * hold would allocate, and run the collector's write barrier twice. But a record has only two things to remember, the
 * hold count and the displaced word, and for a lock that is held once and has no hash both are known. So any number of
 * such locks can be thin on one record, whose count is always one and which names none of them.
 *
 * <p>To other threads it is a thin lock like any other, and it is always left by a CAS. Its holder knows it by the word,
 * or once it is inflated by the monitor's owner. A second hold moves the lock to a record of its own.
 * While it serves any lock it takes the next ones too, which spares each a scan of the resident records.
 *
 * <p>As in {@link ThinLocking}, each CAS is the moment at which its operation happens, and bare stores can finish it.
 */
final class CommonHolds {
    private CommonHolds() {}

    /**
     * The fast path. {@code common} is {@code lock.record}, and has the caller's thin permit. If it is idle, a better
     * record may be free again.
     */
    static boolean enter(MarkWordLock lock, LockRecord common) {
        return common.holdsInWords > 0 && lock.wordPlain() == Bits.NEUTRAL && tryEnter(lock, common);
    }

    static boolean tryEnter(MarkWordLock lock, LockRecord common) {
        if (!lock.casWord(Bits.NEUTRAL, common.thinWord)) {
            return false;
        }
        common.holdsInWords++;
        try {
            lock.setRecordRelease(common);
        } catch (VirtualMachineError e) {
            lock.record = common; // the CAS has published all that an inflater reads through it
        }
        return true;
    }

    /** The fast path, for the record's owner. Fails if that does not hold the lock, or the lock has been inflated. */
    static boolean tryExit(MarkWordLock lock, LockRecord common) {
        if (!lock.casWord(common.thinWord, Bits.NEUTRAL)) {
            return false;
        }
        common.holdsInWords--;
        return true;
    }

    /** For the holder. */
    static void exit(MarkWordLock lock, LockRecord common) {
        if (!tryExit(lock, common)) {
            Inflation.exit(lock, Inflation.takeOver(lock, common));
        }
    }

    /** For the holder. If the CAS fails the lock has been inflated, and the count stays in a record all the same. */
    static void reenter(MarkWordLock lock, LockRecord common) {
        LockRecord own = common.owner.takeThinRecord();
        own.bindRelease(lock);
        own.displaced = Bits.NEUTRAL;
        lock.casWord(common.thinWord, own.thinWord);
        common.holdsInWords--;
        try {
            own.setHoldsRelease(2);
            lock.setRecordRelease(own);
        } catch (VirtualMachineError e) {
            lock.record = own;
            own.holds = 2;
        }
    }
}
