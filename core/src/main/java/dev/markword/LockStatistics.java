package dev.markword;

import java.util.Locale;
import java.util.StringJoiner;

/**
 * A snapshot of a {@link LockClass}'s slow-path counters. Each count is exact for the operations that have returned;
 * the counts are not read at one instant.
 */
public final class LockStatistics {
    private final long[] counts;

    LockStatistics(long[] counts) {
        this.counts = counts;
    }

    /** Returns how often the event has happened since the class was built. */
    @SuppressWarnings("EnumOrdinal") // an index that never leaves the JVM
    public long count(LockEvent event) {
        return counts[event.ordinal()];
    }

    /** Returns the number of revocations, those that set off a bulk operation included. Decay does not reset it. */
    public long revocations() {
        return count(LockEvent.REVOCATION);
    }

    /** Returns the number of times that the epoch has moved on. */
    public long bulkRebiases() {
        return count(LockEvent.BULK_REBIAS);
    }

    /** Returns 1 once a bulk revoke has ended biasing for the class, else 0. */
    public long bulkRevocations() {
        return count(LockEvent.BULK_REVOKE);
    }

    /** Returns the number of monitors that were installed. */
    public long inflations() {
        return count(LockEvent.INFLATED_FROM_THIN) + count(LockEvent.INFLATED_FROM_NEUTRAL);
    }

    /** Returns the number of idle monitors that were removed. */
    public long deflations() {
        return count(LockEvent.DEFLATION);
    }

    /** Lists the counts that are not zero. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "{", "}");
        for (LockEvent event : LockEvent.values()) {
            if (count(event) != 0) {
                text.add(event.name().toLowerCase(Locale.ROOT) + "=" + count(event));
            }
        }
        return text.toString();
    }
}
