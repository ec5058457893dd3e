package dev.markword.suite.sample;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Delays that move the actors against each other. None of them synchronizes. */
public final class Pause {
    /** A timeout, in nanoseconds, that is long enough for a thread to park. */
    public static final long TIMEOUT = 50_000;

    private static final long BUSY_NANOS = 200_000;
    private static final long NAP_NANOS = 20_000;
    private static final int SPINS_BEFORE_YIELD = 64;
    private static final long SLEEP_EVERY_NANOS = 400_000;
    private static final long SLOW_YIELD_NANOS = 500_000;
    private static final long NO_YIELDS_NANOS = 20_000_000;

    // Benign races: a stale or torn time only moves a pause.
    private static long lastSleep = System.nanoTime();
    private static long lastSlowYield = System.nanoTime() - NO_YIELDS_NANOS;

    private Pause() {}

    /** Spins for nothing up to about a microsecond. Short delays are the likeliest, as the narrowest races need. */
    public static void briefly() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        for (int spins = random.nextInt(1 << random.nextInt(7)); spins > 0; spins--) {
            Thread.onSpinWait();
        }
    }

    /**
     * Mostly brief. Now and then it sleeps, so that others meet a held lock even when all share one processor. That
     * goes by the clock: where samples are quick it takes a fifth of the time, and where they are few each gets a
     * sleep.
     */
    public static void inSection() {
        if (System.nanoTime() - lastSleep > SLEEP_EVERY_NANOS) {
            sleep();
            lastSleep = System.nanoTime();
        } else {
            briefly();
        }
    }

    /** Gives the processor away for about a tenth of a millisecond. */
    public static void sleep() {
        LockSupport.parkNanos(TIMEOUT);
    }

    /** Returns a timeout in nanoseconds, from one that is over at once to one that parks. */
    public static long shortTimeout() {
        return 1L << ThreadLocalRandom.current().nextInt(16);
    }

    /** Ends shortly before or after a wait of {@link #TIMEOUT} that has just begun, timer slack included. */
    public static void aroundTimeout() {
        between(0, 4 * TIMEOUT);
    }

    /** The same for {@code Object.wait}, whose shortest timeout is a millisecond. */
    public static void aroundMillisecond() {
        between(900_000, 1_300_000);
    }

    /** Waits for another actor, and lets it have the processor if it needs it. */
    public static void until(BooleanSupplier condition) {
        until(condition, true);
    }

    /** Stays awake for longer than it takes another thread to wake, or two actors would nap in turn for ever. */
    static void until(BooleanSupplier condition, boolean yields) {
        long start = System.nanoTime();
        for (int round = 1; !condition.getAsBoolean(); round++) {
            if (round % SPINS_BEFORE_YIELD != 0) {
                Thread.onSpinWait();
            } else if (System.nanoTime() - start > BUSY_NANOS) {
                LockSupport.parkNanos(NAP_NANOS);
            } else if (yields) {
                giveWay();
            }
        }
    }

    /** Starts stores that miss the cache. On x86 the next store stays in the buffer behind them, while loads go on. */
    public static void clogStoreBuffer() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        for (int i = 0; i < 8; i++) {
            Cold.MEMORY[random.nextInt(Cold.MEMORY.length)] = 1;
        }
    }

    /** A yield is quickest among the actors alone. On a busy machine it gives another process a whole time slice. */
    @SuppressWarnings("ThreadPriorityCheck") // the yield only saves time
    private static void giveWay() {
        long start = System.nanoTime();
        if (start - lastSlowYield < NO_YIELDS_NANOS) {
            LockSupport.parkNanos(NAP_NANOS);
            return;
        }
        Thread.yield();
        long end = System.nanoTime();
        if (end - start > SLOW_YIELD_NANOS) {
            lastSlowYield = end;
        }
    }

    private static void between(long shortest, long longest) {
        long end = System.nanoTime() + ThreadLocalRandom.current().nextLong(shortest, longest);
        until(() -> System.nanoTime() - end >= 0);
    }

    /** Larger than a core's own caches, and allocated only by the tests that use it. */
    private static final class Cold {
        static final byte[] MEMORY = new byte[16 << 20];
    }
}
