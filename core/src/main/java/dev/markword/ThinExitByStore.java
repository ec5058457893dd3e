package dev.markword;

import dev.markword.internal.safepoint.Headroom;
import dev.markword.internal.safepoint.HeavyBarrier;
import dev.markword.internal.safepoint.Safepoint;
import dev.markword.internal.safepoint.Step;
import java.util.List;

/**
 * The thin exit of a thread that nobody contends with: a plain store where {@link ThinLocking} has a CAS.
 *
 * <p>That store could undo an inflation, so it stands in a {@linkplain LockRecord#openWindow window}, and an inflater
 * must first stop the holder as a revoker would. That can take a heavy barrier, so a record has to earn the right: by
 * a million exits, and by twice as many after each time that it cost an inflater a stop. A thread whose locks are
 * contended thus pays for a few stops in its life, and otherwise exits by CAS.
 */
final class ThinExitByStore {
    /** Keeps the shifted threshold within a {@code long}. */
    private static final int MOST_SETBACKS = 31;

    private ThinExitByStore() {}

    /** The fast path, for the last hold. {@code record} has the caller's thin permit. */
    static void exit(MarkWordLock lock, LockRecord record) {
        if (lock.type.thinExitsByStore) {
            if (!record.hasWindowPermitPlain()) {
                countTowardPermit(lock.type, record);
            } else if (tryStore(lock, record)) {
                return;
            }
        }
        ThinLocking.exit(lock, record);
    }

    /** An inflater's CAS of a word that is thin on {@code record}, made at a time when no store can overwrite it. */
    static boolean tryFreeze(MarkWordLock lock, LockRecord record) {
        ThreadRecord holder = record.owner;
        if (!lock.type.thinExitsByStore || holder.isCurrentThread()) {
            return lock.casWord(record.thinWord, Bits.INFLATING);
        }
        ThreadRecord self = ThreadRegistry.current();
        self.acquire(holder);
        try {
            if (record.exitsByStore && lock.wordVolatile() == record.thinWord) {
                stop(lock, holder, self);
                record.exitsByStore = false;
                record.setbacks = (byte) Math.min(record.setbacks + 1, MOST_SETBACKS);
            }
            return !record.exitsByStore && lock.casWord(record.thinWord, Bits.INFLATING);
        } finally {
            holder.release();
        }
    }

    /**
     * Whether a thin word may be that of a holder whose unlock has returned. A {@code tryLock} must then not give up, but
     * inflate, which stops the holder. The holder's store of {@code lock.record} may be as late as its exit, and another
     * inflater may have stopped it and cleared the flag since the word was read.
     */
    static boolean mayHaveExited(MarkWordLock lock, long word) {
        if (!lock.type.thinExitsByStore) {
            return false;
        }
        LockRecord record = lock.recordAcquire();
        return record == null || record.thinWord != word || record.exitsByStore || lock.wordVolatile() != word;
    }

    private static boolean tryStore(MarkWordLock lock, LockRecord record) {
        boolean done = false;
        record.openWindow();
        try {
            if (record.pollWindow() != Bits.NO_WORD && lock.wordPlain() == record.thinWord) {
                lock.setWordRelease(record.displaced);
                done = true;
                record.setHoldsRelease(0);
            }
            record.closeWindowRelease();
        } catch (VirtualMachineError e) {
            record.holds = done ? 0 : 1;
            record.window = false;
        }
        return done;
    }

    private static void countTowardPermit(LockClass type, LockRecord record) {
        record.exitsByCas++;
        if (hasEarned(type, record)) {
            ThreadRecord self = record.owner;
            self.acquire(self); // which answers an inflater that has just taken the permit away
            try {
                if (hasEarned(type, record)) {
                    record.exitsByStore = true;
                    record.grantWindowPermit();
                }
            } finally {
                self.held = 0; // there may be no room to call release
            }
        }
    }

    private static boolean hasEarned(LockClass type, LockRecord record) {
        return record.exitsByCas > (long) type.thinExitThreshold << record.setbacks && HeavyBarrier.isAffordable();
    }

    private static void stop(MarkWordLock lock, ThreadRecord holder, ThreadRecord self) {
        lock.count(LockEvent.HANDSHAKE);
        new Step() {
            @Override
            protected void run() {
                Headroom.require();
                Safepoint.awaitStable(self, List.of(holder), lock.type.counters);
            }
        }.runPinned();
    }
}
