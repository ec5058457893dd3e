package dev.markword;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A thread's lock records. Locks are released in any order, so it is a pool rather than a stack: a lock points at its
 * record, and a record never moves. Locks that are never held together share a record.
 *
 * <p>Up to {@link #RESIDENT} records for biased entry, and as many for thin, are made on demand and kept. A thread that
 * holds more locks than that gets an overflow record for each further hold, and drops it at the exit. So the cost of a
 * scan, and the memory kept, follow the locks that are held now, not the most that ever were.
 */
final class LockStack {
    static final int RESIDENT = 16;

    /** Heads of the two lists of resident records, which only the owner extends, at the tail. */
    final LockRecord firstBiased;

    private volatile @Nullable LockRecord firstThin;

    /** Head of the overflow records. Changed under the owner's latch. */
    private @Nullable LockRecord overflow;

    LockStack(ThreadRecord owner) {
        firstBiased = new LockRecord.Resident(owner);
    }

    /** For the owner, under its latch. */
    LockRecord freeBiased() {
        LockRecord resident = firstFree(firstBiased);
        return resident != null ? resident : addOverflow();
    }

    /** For the owner. Returns null if all resident records are in use. */
    @Nullable
    LockRecord freeThin() {
        LockRecord first = firstThin;
        if (first == null) {
            first = new LockRecord.Resident(firstBiased.owner);
            firstThin = first;
        }
        return firstFree(first);
    }

    /** For the owner, under its latch. */
    LockRecord addOverflow() {
        LockRecord record = new LockRecord(firstBiased.owner, false);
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
    void clearBiasPermits() {
        for (LockRecord record = firstBiased; record != null; record = record.next) {
            record.clearBiasPermitVolatile();
        }
    }

    /** Under the owner's latch. */
    List<LockRecord> records() {
        List<LockRecord> records = new ArrayList<>();
        addChain(firstBiased, records);
        addChain(firstThin, records);
        addChain(overflow, records);
        return records;
    }

    private static void addChain(@Nullable LockRecord first, List<LockRecord> records) {
        for (LockRecord record = first; record != null; record = record.next) {
            records.add(record);
        }
    }

    private static @Nullable LockRecord firstFree(LockRecord first) {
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
}
