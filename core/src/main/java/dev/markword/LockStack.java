package dev.markword;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A thread's lock records. Locks are released in any order, so it is a pool rather than a stack: a lock points at its
 * record, and a record never moves. Locks that are never held together share a record.
 *
 * <p>One record serves all the thread's biases. Up to {@link #RESIDENT} for thin entry are made on demand and kept. Any
 * further hold that needs a record gets an overflow record, which is dropped at the exit. So the cost of a scan, and the
 * memory kept, follow the locks that are held now, not the most that ever were.
 */
final class LockStack {
    static final int RESIDENT = 16;

    /** The record for biased holds. The thin ones follow it, and only the owner adds to them, at the tail. */
    final LockRecord biased;

    /** Head of the overflow records. Changed under the owner's latch. */
    private @Nullable LockRecord overflow;

    LockStack(ThreadRecord owner) {
        biased = new LockRecord.Resident(owner);
    }

    /** For the owner. Returns null if all resident records are in use. */
    @Nullable
    LockRecord freeThin() {
        LockRecord previous = biased;
        for (int seen = 0; seen < RESIDENT; seen++) {
            LockRecord record = previous.next;
            if (record == null) {
                record = new LockRecord.Resident(biased.owner);
                previous.next = record;
            }
            if (record.holdsPlain() == 0) {
                return record;
            }
            previous = record;
        }
        return null;
    }

    /** Under the owner's latch. */
    LockRecord addOverflow(long serial) {
        LockRecord record = new LockRecord(biased.owner, serial);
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
    void clearPermits() {
        for (LockRecord record = biased; record != null; record = record.next) {
            record.clearPermitsVolatile();
        }
    }

    /** Under the owner's latch. With no permit, the owner opens at most one more window, and writes nothing in it. */
    void awaitClosedWindows() {
        for (LockRecord record = biased; record != null; record = record.next) {
            record.awaitClosedWindow();
        }
    }

    /** Under the owner's latch. */
    List<LockRecord> records() {
        List<LockRecord> records = new ArrayList<>();
        addChain(biased, records);
        addChain(overflow, records);
        return records;
    }

    private static void addChain(@Nullable LockRecord first, List<LockRecord> records) {
        for (LockRecord record = first; record != null; record = record.next) {
            records.add(record);
        }
    }
}
