package dev.markword.explorer.progress;

import java.util.concurrent.TimeUnit;

/**
 * What an execution may take. Times are in nanoseconds.
 *
 * @param stall the longest that threads which could run are held up. A timeout of up to so long races with them.
 * @param longestTimeout a longer one is not meant to expire, and never does
 * @param steps after a second thread has started
 */
public record Limits(long stall, long longestTimeout, int steps, int threads) {
    private static final int THREADS = 1000;

    /** The kit's own tests say "this must not time out" by a second, and "wait for ever" by a minute. */
    public static final Limits OF_THE_KIT =
            new Limits(989 * Clock.MILLISECOND, 59 * Clock.SECOND, Progress.LONG_EXECUTION * 2, THREADS);

    /** The defaults, or what the JVM's flags say. */
    public static Limits ofThisJvm() {
        long stall = TimeUnit.MILLISECONDS.toNanos(Long.getLong("markword.stall", 1000));
        return new Limits(
                stall,
                Math.max(stall, TimeUnit.HOURS.toNanos(1)),
                (int) Math.min(Integer.MAX_VALUE - 1, Long.getLong("markword.steps", 10_000_000)),
                Integer.getInteger("markword.threads", THREADS));
    }
}
