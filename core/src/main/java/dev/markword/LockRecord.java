package dev.markword;

import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.safepoint.Backoff;
import dev.markword.internal.safepoint.Fencing;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One thread's hold of one lock: what HotSpot keeps in a stack frame. A lock that has a record keeps its
 * hold count here until the last exit, whatever becomes of its word, so its reentry is the same in every state.
 *
 * <p>Only the owner writes {@link #lock} and {@link #holds}. A free record still names its last lock, because storing a
 * reference runs the collector's barrier, which costs as much as all the rest of the biased path. For the same reason
 * some biases are held without a record: see {@link WordHolds}.
 */
class LockRecord extends CacheLinePadding {
    private static final VarHandle LOCK;
    private static final VarHandle HOLDS;
    private static final VarHandle BIAS_PERMIT;
    private static final VarHandle WINDOW;
    private static final VarHandle WINDOW_PERMIT;

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            LOCK = lookup.findVarHandle(LockRecord.class, "lock", MarkWordLock.class);
            HOLDS = lookup.findVarHandle(LockRecord.class, "holds", int.class);
            BIAS_PERMIT = lookup.findVarHandle(LockRecord.class, "biasPermit", Thread.class);
            WINDOW = lookup.findVarHandle(LockRecord.class, "window", boolean.class);
            WINDOW_PERMIT = lookup.findVarHandle(LockRecord.class, "windowPermit", long.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    final ThreadRecord owner;

    /** The mark word of a lock that is thin on this record. */
    final long thinWord;

    /** False for a record that serves one hold and is then dropped; see {@link LockStack}. */
    final boolean resident;

    /**
     * The word that {@link #thinWord} replaced. Written before that CAS, and read by who has seen it. The next entry's CAS expects
     * it, so it is always neutral.
     */
    long displaced = Bits.NEUTRAL;

    /** Links of the owner's {@link LockStack}. The owner adds a thin record with no latch, so this publishes it to a scan. */
    volatile @Nullable LockRecord next;

    @Nullable
    LockRecord previous;

    /**
     * The thread that may use this record on the biased fast path, and that thread's polling word. While it is set,
     * {@link #lock} is validly biased to the thread. It changes only under the owner's latch: the owner sets it, and
     * whoever stops the owner clears it.
     */
    private @Nullable Thread biasPermit;

    /** The thread that may use this record on the thin fast path. The biased record never has this permit. */
    private @Nullable Thread thinPermit;

    /** The thread that may use this record on the fast path of {@link WordHolds}. */
    private @Nullable Thread wordsPermit;

    /**
     * The polling word of a window: the thread field of the owner's biased words, or {@link Bits#NO_WORD}. It changes as
     * the bias permit does.
     */
    private long windowPermit = Bits.NO_WORD;

    /** True while the owner may write a word with a plain store. Only one with no stack for a call uses it directly. */
    volatile boolean window;

    private @Nullable MarkWordLock lock;

    /** Zero while the record is free. Only an owner that has no stack left for a call uses the field directly. */
    volatile int holds;

    /**
     * Whether a revoker has made a hold of this record thin since the bias permit was granted. Set under the latch, and volatile for an owner that has overflowed its stack and reads it without.
     */
    volatile boolean revokedAsHeld;

    /** Whether a thin exit through this record may be a plain store. Written under the owner's latch, and volatile for {@link ThinExitByStore#mayHaveExited}, which reads it without. */
    volatile boolean exitsByStore;

    /** How often an inflater has had to end that. Written under the latch; elsewhere a hint. */
    byte setbacks;

    /** The owner's count of its thin exits by CAS. */
    long exitsByCas;

    /** How many more times the biased fast path may point the record at another lock. Only the owner uses it. */
    byte switchesLeft;

    /** Less {@link #exitsFromWords}, the sum of the owner's {@link WordHolds}. It tells whether a thread ended holding any. */
    int holdsInWords;

    /** Counted apart on the fast path, where one count would make each entry wait for the store of the exit before it. */
    int exitsFromWords;

    /** An overflow record. */
    LockRecord(ThreadRecord owner, long serial) {
        this(owner, serial, false);
    }

    private LockRecord(ThreadRecord owner, long serial, boolean resident) {
        this.owner = owner;
        this.resident = resident;
        this.thinWord = Bits.thin(serial);
    }

    /** A benign race: only the caller stores itself here, and {@link #poll} checks that it is still there. */
    final boolean hasBiasPermitPlain(Thread caller) {
        return biasPermit == caller;
    }

    /** A benign race: only the caller stores itself here, and it stays until the caller has ended. */
    final boolean hasThinPermitPlain(Thread caller) {
        return thinPermit == caller;
    }

    /** For the owner, under its latch, once it has seen that {@link #lock} is validly biased to it. */
    final void grantBiasPermit() {
        if (resident && biasPermit == null) {
            if (revokedAsHeld) {
                revokedAsHeld = false;
            }
            biasPermit = Thread.currentThread();
        }
    }

    /** For the owner. */
    final void grantThinPermit() {
        if (resident && thinPermit == null) {
            thinPermit = Thread.currentThread();
        }
    }

    /** A benign race, like {@link #hasThinPermitPlain}. */
    final boolean hasWordsPermitPlain(Thread caller) {
        return wordsPermit == caller;
    }

    /** For the owner, under its latch. */
    final void grantWordsPermit() {
        grantWindowPermit();
        if (wordsPermit == null) {
            wordsPermit = Thread.currentThread();
        }
    }

    /** For the owner. A benign race: {@link #pollWindow} decides. */
    final boolean hasWindowPermitPlain() {
        return windowPermit != Bits.NO_WORD;
    }

    /** For the owner, under its latch. */
    final void grantWindowPermit() {
        windowPermit = owner.biasedWord(0);
    }

    /** The revoker's stores in the Dekker pairs of {@code Safepoint}. */
    final void clearPermitsVolatile() {
        if (biasPermit != null) {
            BIAS_PERMIT.setVolatile(this, (Thread) null);
        }
        if (windowPermit != Bits.NO_WORD) {
            WINDOW_PERMIT.setVolatile(this, Bits.NO_WORD);
        }
    }

    /**
     * With {@link #pollWindow}, the owner's half of such a pair, and the way into its latch that takes no atomic
     * instruction: if the poll succeeds, nobody has the owner stopped until the window closes. The barrier orders the store for the processor; its mode is what keeps HotSpot's compilers from moving it past the poll.
     */
    final void openWindow() {
        if (Fencing.FENCED) {
            WINDOW.setVolatile(this, true);
        } else {
            WINDOW.setRelease(this, true);
        }
    }

    final long pollWindow() {
        return (long) WINDOW_PERMIT.getVolatile(this);
    }

    /** Pairs with {@link #awaitClosedWindow}. */
    final void closeWindowRelease() {
        WINDOW.setRelease(this, false);
    }

    /** An owner that is waiting or has ended is in no window, even if the JVM has dropped the frame that opened one. */
    final void awaitClosedWindow() {
        for (int round = 0; window && !owner.isAtRest(); round++) {
            Backoff.pause(round);
        }
    }

    /**
     * The owner's store in that pair. A {@link #poll} must follow. The barrier orders it for a revoker; release is for the compiler, and for {@code isLocked}, which has no barrier.
     */
    final void publishHolds(int count) {
        if (Fencing.FENCED) {
            HOLDS.setVolatile(this, count);
        } else {
            HOLDS.setRelease(this, count);
        }
    }

    /** The owner's load in that pair. True if nobody has asked it to stop since the permit was granted. */
    final boolean poll() {
        return (Thread) BIAS_PERMIT.getVolatile(this) != null;
    }

    /**
     * The revoker's load in that pair: the lock that the owner holds, is entering or is leaving with this record. The
     * count is read first. The other order could join a lock that the record named while free to a later hold's count.
     */
    final @Nullable MarkWordLock heldLockVolatile() {
        return (int) HOLDS.getVolatile(this) == 0 ? null : (MarkWordLock) LOCK.getVolatile(this);
    }

    /** For the owner. */
    final int holdsPlain() {
        return (int) HOLDS.get(this);
    }

    /** For the owner. */
    final boolean namesPlain(MarkWordLock target) {
        return lock == target;
    }

    /** Pairs with {@link #heldLockVolatile}, and carries the critical sections so far to a revoker. */
    final void setHoldsRelease(int count) {
        HOLDS.setRelease(this, count);
    }

    /** For the owner, which holds the lock. */
    final void reenter() {
        setHoldsRelease(Monitor.oneMore(holdsPlain()));
    }

    /** Pairs with {@link #heldLockVolatile}. The record is free. */
    final void bindRelease(MarkWordLock target) {
        if (lock != target) {
            LOCK.setRelease(this, target);
        }
    }

    /** Under the latch of an owner that has ended. The last lock forgets the record too, unless it has a new holder. */
    final void forgetThread() {
        biasPermit = null;
        thinPermit = null;
        wordsPermit = null;
        windowPermit = Bits.NO_WORD;
        window = false;
        exitsByStore = false;
        setbacks = 0;
        exitsByCas = 0;
        MarkWordLock last = lock;
        if (holds == 0 && last != null) {
            last.casRecord(this, null);
            lock = null;
        }
    }

    /** A resident record is written on every entry and exit, so it shares its cache line with nothing. */
    @SuppressWarnings("unused")
    static final class Resident extends LockRecord {
        private long q1, q2, q3, q4, q5, q6;

        Resident(ThreadRecord owner) {
            super(owner, owner.nextSerial(), true);
        }
    }
}
