package dev.markword;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A thread's lock records. Locks are released in any order, so it is a pool rather than a stack: a lock points at its
 * record, and a record never moves.
 *
 * <p>The first {@link #RESIDENT} records are made on demand and kept. A thread that holds more locks than that gets an
 * overflow record for each further hold, and drops it at the exit. So the cost of a scan, and the memory kept, follow
 * the locks that are held now, not the most that ever were.
 */
final class LockStack {
    static final int RESIDENT = 16;

    /** Head of the resident records, which only ever grow at the tail. */
    final LockRecord first;

    /** Head of the overflow records. Changed under the owner's latch. */
    private @Nullable LockRecord overflow;

    LockStack(ThreadRecord owner) {
        first = new LockRecord.Resident(owner);
    }

    /** For the owner. Returns null if all resident records are in use. */
    @Nullable
    LockRecord freeResident() {
        LockRecord record = first;
        for (int seen = 1; record.holdsPlain() != 0; seen++) {
            LockRecord next = record.next;
            if (next == null) {
                if (seen == RESIDENT) {
                    return null;
                }
                next = new LockRecord.Resident(record.owner);
                record.next = next;
            }
            record = next;
        }
        return record;
    }

    /** For the owner, under its latch. */
    LockRecord free() {
        LockRecord resident = freeResident();
        if (resident != null) {
            return resident;
        }
        LockRecord record = new LockRecord(first.owner, false);
        record.next = overflow;
        if (overflow != null) {
            overflow.previous = record;
        }
        overflow = record;
        return record;
    }

    /** For the owner, under its latch. */
    void dropOverflow(LockRecord record) {
        LockRecord previous = record.previous;
        LockRecord next = record.next;
        if (previous == null) {
            overflow = next;
        } else {
            previous.next = next;
        }
        if (next != null) {
            next.previous = previous;
        }
    }

    /** Under the owner's latch. */
    void forEach(Consumer<LockRecord> action) {
        for (LockRecord record = first; record != null; record = record.next) {
            action.accept(record);
        }
        for (LockRecord record = overflow; record != null; record = record.next) {
            action.accept(record);
        }
    }

    /** Under the owner's latch. */
    boolean holdsNothing() {
        for (LockRecord record = first; record != null; record = record.next) {
            if (record.heldLockVolatile() != null) {
                return false;
            }
        }
        return overflow == null;
    }
}
