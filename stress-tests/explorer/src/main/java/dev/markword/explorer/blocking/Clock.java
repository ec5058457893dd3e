package dev.markword.explorer.blocking;

import java.util.concurrent.TimeUnit;

/**
 * Virtual time. It moves a little at each reading, and jumps when threads can only wait for it. Tests use long timeouts
 * to mean "this must not time out", so a timeout may be {@linkplain #isShort short} and expire at any moment, or long
 * and expire only when nothing else can happen, or so long that it is none.
 */
public final class Clock {
    static final long SECOND = 1_000_000_000;
    static final long MILLISECOND = 1_000_000;

    /** No test waits this long in earnest. */
    static final long FOREVER = 60 * SECOND;

    private static final long TICK = 200;
    private static final long LONGEST_TICK = 10_000;
    public static final long NANO_TIME_AT_START = 1000 * SECOND;

    /** The start of 2026. */
    public static final long MILLIS_AT_START = 1_767_225_600_000L;

    private long now;
    private boolean rushed;

    public boolean hasMoved() {
        return now > 0;
    }

    public boolean wasRushed() {
        return rushed;
    }

    /** Lets a second pass though a thread could get on. */
    void rush() {
        now += SECOND;
        rushed = true;
    }

    long now() {
        return now;
    }

    /** Ticks are longer for a thread that does little but read the clock. */
    public long nanoTime(int idleTurns) {
        now += Math.min(LONGEST_TICK, TICK << Math.min(idleTurns, Byte.SIZE));
        return NANO_TIME_AT_START + now;
    }

    public long currentTimeMillis(int idleTurns) {
        return MILLIS_AT_START + (nanoTime(idleTurns) - NANO_TIME_AT_START) / MILLISECOND;
    }

    long nanosUntil(long epochMillis) {
        return epochMillis <= MILLIS_AT_START ? 0 : TimeUnit.MILLISECONDS.toNanos(epochMillis - MILLIS_AT_START) - now;
    }

    static long nanos(long millis, long nanos) {
        return Math.min(TimeUnit.MILLISECONDS.toNanos(millis), FOREVER) + nanos;
    }

    /** Code that turns a timeout into a deadline and back loses a few ticks, which the margins here allow for. */
    static boolean isShort(long nanos) {
        return nanos < SECOND - SECOND / 100;
    }

    long deadlineAfter(long nanos) {
        return nanos >= FOREVER - SECOND ? Strand.NEVER : now + nanos;
    }

    void advanceTo(long time) {
        now = Math.max(now, time);
    }
}
