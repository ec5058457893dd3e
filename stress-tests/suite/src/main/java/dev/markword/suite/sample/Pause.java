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
    private static final int SLEEP_ONE_IN = 16;

    private Pause() {}

    /** Spins for nothing up to about a microsecond. Short delays are the likeliest, as the narrowest races need. */
    public static void briefly() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        for (int spins = random.nextInt(1 << random.nextInt(7)); spins > 0; spins--) {
            Thread.onSpinWait();
        }
    }

    /** Mostly brief. Now and then it sleeps, so that others meet a held lock even when all share one processor. */
    public static void inSection() {
        if (ThreadLocalRandom.current().nextInt(SLEEP_ONE_IN) == 0) {
            sleep();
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
    @SuppressWarnings("ThreadPriorityCheck") // the yield only saves time
    static void until(BooleanSupplier condition, boolean yields) {
        long start = System.nanoTime();
        for (int round = 1; !condition.getAsBoolean(); round++) {
            if (round % SPINS_BEFORE_YIELD != 0) {
                Thread.onSpinWait();
            } else if (System.nanoTime() - start > BUSY_NANOS) {
                LockSupport.parkNanos(NAP_NANOS);
            } else if (yields) {
                Thread.yield();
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

    private static void between(long shortest, long longest) {
        long end = System.nanoTime() + ThreadLocalRandom.current().nextLong(shortest, longest);
        until(() -> System.nanoTime() - end >= 0);
    }

    /** Larger than a core's own caches, and allocated only by the tests that use it. */
    private static final class Cold {
        static final byte[] MEMORY = new byte[16 << 20];
    }
}
