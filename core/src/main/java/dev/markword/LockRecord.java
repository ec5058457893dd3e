package dev.markword;

import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.safepoint.Fencing;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One thread's hold of one lock: what HotSpot keeps in a stack frame. A lock that was taken biased or thin keeps its
 * hold count here until the last exit, whatever becomes of its word, so reentry is the same in every state.
 *
 * <p>Only the owner writes {@link #lock} and {@link #holds}. A free record still names its last lock, because storing a
 * reference runs the collector's barrier, which costs as much as all the rest of the biased path.
 */
class LockRecord extends CacheLinePadding {
    private static final VarHandle LOCK;
    private static final VarHandle HOLDS;
    private static final VarHandle BIAS_PERMIT;

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            LOCK = lookup.findVarHandle(LockRecord.class, "lock", MarkWordLock.class);
            HOLDS = lookup.findVarHandle(LockRecord.class, "holds", int.class);
            BIAS_PERMIT = lookup.findVarHandle(LockRecord.class, "biasPermit", Thread.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    final ThreadRecord owner;

    /** The mark word of a lock that is thin on this record. */
    final long thinWord;

    /** False for a record that serves one hold and is then dropped; see {@link LockStack}. */
    final boolean resident;

    /** The neutral word that {@link #thinWord} replaced. Written before that CAS, and read by who has seen it. */
    long displaced;

    /** Links of the owner's {@link LockStack}. */
    volatile @Nullable LockRecord next;

    @Nullable
    LockRecord previous;

    /**
     * The thread that may use this record on the biased fast path, and that thread's polling word. While it is set,
     * {@link #lock} is validly biased to the thread. It changes only under the owner's latch: the owner sets it, and
     * whoever stops the owner clears it.
     */
    private @Nullable Thread biasPermit;

    /** The thread that may use this record on the thin fast path. No record ever has both permits. */
    private @Nullable Thread thinPermit;

    private @Nullable MarkWordLock lock;

    /** Zero while the record is free. */
    private int holds;

    LockRecord(ThreadRecord owner, boolean resident) {
        this.owner = owner;
        this.resident = resident;
        this.thinWord = Bits.thin(owner.nextSerial());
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
            biasPermit = Thread.currentThread();
        }
    }

    /** For the owner. */
    final void grantThinPermit() {
        if (resident && thinPermit == null) {
            thinPermit = Thread.currentThread();
        }
    }

    /** The revoker's store in the Dekker pair of {@code Safepoint}. */
    final void clearBiasPermitVolatile() {
        if (biasPermit != null) {
            BIAS_PERMIT.setVolatile(this, (Thread) null);
        }
    }

    /** The owner's store in that pair. A {@link #poll} must follow. */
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
        return holds;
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
        setHoldsRelease(Monitor.oneMore(holds));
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
            super(owner, true);
        }
    }
}
