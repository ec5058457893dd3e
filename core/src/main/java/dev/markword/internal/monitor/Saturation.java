package dev.markword.internal.monitor;

/**
 * Tells when one {@link Monitor} is <em>saturated</em>: it changes hands many times for each heir. Its unlock then does without
 * the CAS.
 *
 * <p>An exit asks the heir to {@linkplain Waiter#rechecks recheck}, and while there is such an heir, an unlock is a plain store.
 * That may overwrite the alert of the heir as it resigns. So, like HotSpot's responsible thread, the heir then parks with a
 * timeout, until it has the monitor or is named again. Either shows that the store is past. {@link ExitFence} tells when a
 * fence has to follow it.
 */
final class Saturation {
    static final long NO_RECHECK = Long.MAX_VALUE;

    /** Changes of owner from one heir to the next that make a monitor saturated. */
    private static final int SATURATED_TURNS = 32;

    private static final int NAPS = 16;
    private static final long NAP_NANOS = 50_000;

    private static final long FIRST_RECHECK_NANOS = 1_000_000;
    private static final long LONGEST_RECHECK_NANOS = 1_000_000_000;

    /** Set before the first heir that rechecks is named. Volatile, so a refused thread that misses it is before any exit by a store. */
    volatile boolean hasOccurred;

    /** Guarded by the monitor. */
    private int turnsAtLastHeir;

    /** For the owner, before it names the heir. */
    void instruct(Waiter heir, int turns) {
        heir.rechecks = heir.patience.isEndless(heir.thread) && turns - turnsAtLastHeir >= SATURATED_TURNS;
        turnsAtLastHeir = turns;
        if (heir.rechecks && !hasOccurred) {
            hasOccurred = true;
        }
    }

    /** For the heir. It lets a thread that saturates the monitor have it to itself for some naps, and then competes. */
    static boolean spinAsHeir(Waiter waiter, Spinning spinning, Patience patience) {
        Monitor monitor = waiter.monitor;
        for (int naps = waiter.rechecks ? NAPS : 0; ; naps--) {
            Spinning.Result result = spinning.spin(monitor, patience, monitor.queueLength() > 1, naps > 0);
            if (result != Spinning.Result.SATURATED) {
                return result == Spinning.Result.ACQUIRED;
            }
            waiter.participant.park(monitor, NAP_NANOS);
        }
    }

    /** The longest that an heir may park once it has resigned. */
    static long firstRecheck(Waiter waiter) {
        return waiter.rechecks ? FIRST_RECHECK_NANOS : NO_RECHECK;
    }

    static long nextRecheck(long last) {
        return last < LONGEST_RECHECK_NANOS ? 2 * last : last;
    }
}
