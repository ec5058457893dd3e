package dev.markword;

import dev.markword.internal.events.Counters;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Counts a class's revocations and says which of them becomes a bulk operation, by JDK 17's rules. Its fields need atomicity and no order; a weaker mode would save nothing beside a revocation.
 */
final class RevocationHeuristic {
    enum Decision {
        SINGLE,
        BULK_REBIAS,
        BULK_REVOKE
    }

    private static final long NEVER = Long.MIN_VALUE;

    private final int rebiasAt;
    private final int revokeAt;
    private final long decayNanos;
    private final Counters counters;
    private final AtomicInteger count = new AtomicInteger();
    private volatile long lastBulkOperation = NEVER;

    RevocationHeuristic(int rebiasAt, int revokeAt, long decayNanos, Counters counters) {
        this.rebiasAt = rebiasAt;
        this.revokeAt = revokeAt;
        this.decayNanos = decayNanos;
        this.counters = counters;
    }

    /** Each count is handed to one caller, so a threshold sets off one bulk operation however many threads race. */
    Decision countRevocation() {
        counters.add(LockEvent.REVOCATION);
        while (true) {
            int before = count.get();
            if (before == revokeAt) {
                return Decision.BULK_REVOKE; // under way, in which case this one finds nothing to do, or it failed
            }
            boolean decayed = before >= rebiasAt && lastBulkOperationIsOld();
            int after = decayed ? 1 : before + 1;
            if (count.compareAndSet(before, after)) {
                if (decayed) {
                    counters.add(LockEvent.DECAY);
                }
                return decide(after);
            }
        }
    }

    private Decision decide(int revocation) {
        if (revocation == revokeAt) {
            return Decision.BULK_REVOKE;
        }
        if (revocation == rebiasAt) {
            lastBulkOperation = System.nanoTime();
            return Decision.BULK_REBIAS;
        }
        return Decision.SINGLE;
    }

    /** A benign race: a caller right behind the one that reached the threshold may still see the earlier time. */
    private boolean lastBulkOperationIsOld() {
        long last = lastBulkOperation;
        return last != NEVER && System.nanoTime() - last >= decayNanos;
    }
}
