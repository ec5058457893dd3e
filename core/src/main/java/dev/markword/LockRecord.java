package dev.markword;

import dev.markword.internal.safepoint.Fencing;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * One thread's hold of one lock: what HotSpot keeps in a stack frame. A lock that was taken biased or thin keeps its
 * hold count here until the last exit, whatever becomes of its word, so reentry is the same in every state.
 *
 * <p>Only the owner writes {@link #lock} and {@link #holds}. A free record still names its last lock, because storing a
 * reference runs the collector's barrier, which costs more than all the rest of the biased path.
 */
class LockRecord extends CacheLinePadding {
    private static final VarHandle LOCK;
    private static final VarHandle HOLDS;

    static {
        try {
            LOCK = MethodHandles.lookup().findVarHandle(LockRecord.class, "lock", MarkWordLock.class);
            HOLDS = MethodHandles.lookup().findVarHandle(LockRecord.class, "holds", int.class);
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

    private @Nullable MarkWordLock lock;

    /** Zero while the record is free. */
    private int holds;

    LockRecord(ThreadRecord owner, boolean resident) {
        this.owner = owner;
        this.resident = resident;
        this.thinWord = Bits.thin(owner.nextSerial());
    }

    /** For the owner. */
    final int holdsPlain() {
        return holds;
    }

    /** For the owner. */
    final boolean isHoldOfPlain(MarkWordLock target) {
        return holds != 0 && lock == target;
    }

    /** Pairs with {@link #heldLockVolatile}, and carries the critical sections so far to a revoker. */
    final void setHoldsRelease(int count) {
        HOLDS.setRelease(this, count);
    }

    /** Pairs with {@link #heldLockVolatile}. The record is free. */
    final void bindRelease(@Nullable MarkWordLock target) {
        if (lock != target) {
            LOCK.setRelease(this, target);
        }
    }

    /** The owner's store in the Dekker pair of {@code Safepoint}. A poll must follow. */
    final void publishHolds(int count) {
        if (Fencing.FENCED) {
            HOLDS.setVolatile(this, count);
        } else {
            HOLDS.setRelease(this, count);
        }
    }

    /**
     * Returns the lock that the owner holds, is entering or is leaving with this record. The count is read first. The
     * other order could join a lock that the record named while free to the count of a later hold of another lock.
     */
    final @Nullable MarkWordLock heldLockVolatile() {
        return (int) HOLDS.getVolatile(this) == 0 ? null : (MarkWordLock) LOCK.getVolatile(this);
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
