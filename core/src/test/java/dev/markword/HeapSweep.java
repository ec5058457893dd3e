package dev.markword;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;

/**
 * Makes {@link Trial}s on a full heap. A call that needs no heap must allocate nothing, from its first use on. Any other
 * is tried with more and more to spare, so that its allocations fail in turn.
 */
@SuppressWarnings("UnusedVariable") // the arrays only take up room
final class HeapSweep {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final List<Footing> FOOTINGS = List.of(
            Footing.OWN_BIAS,
            Footing.BIASED_RECORD_IN_USE,
            Footing.BEFORE_BULK_REBIAS,
            Footing.ALL_THIN_RECORDS_IN_USE,
            Footing.HEAVY_ONLY);

    private static final Partner partner = new Partner(Thread::new);
    private static Object[] ballast;
    private static Object[] filling;
    private static byte[] spare;
    private static int returned;
    private static int threw;

    private HeapSweep() {}

    public static void main(String[] args) throws Exception {
        for (Operation operation : Operation.values()) {
            for (Footing footing : Footing.values()) {
                if (operation.needsNoHeap()) {
                    measure(footing, operation);
                }
            }
        }
        spare = new byte[1 << 20];
        ballast = fill(1 << 14);
        spare = null;
        for (Operation operation : Operation.values()) {
            for (Footing footing : FOOTINGS) {
                if (operation != Operation.RUN_INTO_A_WAITER) { // there the partner would meet the full heap
                    sweep(footing, operation);
                }
            }
        }
        ballast = null;
        System.out.println(returned + " returned, " + threw + " threw");
    }

    private static void measure(Footing footing, Operation operation) throws Exception {
        Trial trial = new Trial(footing, operation, partner);
        long before = THREADS.getCurrentThreadAllocatedBytes();
        trial.attempt();
        long bytes = THREADS.getCurrentThreadAllocatedBytes() - before;
        trial.verify();
        boolean revoked = trial.lock.lockClass().statistics().count(LockEvent.REVOCATION) > 0;
        if (bytes != 0 && !(revoked && operation == Operation.NOTIFY_NOBODY)) { // a revocation that it can do without
            throw new AssertionError(bytes + " bytes were allocated by " + trial);
        }
    }

    private static void sweep(Footing footing, Operation operation) throws Exception {
        for (int bytes = 0; ; bytes += 48 + bytes / 4) {
            Trial trial = new Trial(footing, operation, partner);
            attemptWith(bytes, trial);
            trial.verify();
            if (trial.returned) {
                returned++;
                return;
            }
            threw++;
            if (operation.needsNoHeap() || bytes > 1 << 16) {
                throw new AssertionError("out of memory in " + trial);
            }
        }
    }

    private static void attemptWith(int bytes, Trial trial) throws Exception {
        spare = bytes == 0 ? null : new byte[bytes];
        filling = fill(1);
        spare = null;
        trial.attempt();
        filling = null;
    }

    /** Returns a chain of arrays that leaves no room for one of the smallest length. */
    private static Object[] fill(int smallest) {
        Object[] chain = null;
        for (int length = 1 << 14; length >= smallest; ) {
            try {
                Object[] link = new Object[length];
                link[0] = chain;
                chain = link;
            } catch (OutOfMemoryError e) {
                length >>= 7;
            }
        }
        return chain;
    }
}
