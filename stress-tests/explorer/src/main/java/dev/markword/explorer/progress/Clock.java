package dev.markword.explorer.progress;

import dev.markword.explorer.search.Choice;
import java.util.concurrent.TimeUnit;

/**
 * Virtual time. It moves a little at each reading, and jumps when threads can only wait for it. Tests use long timeouts
 * to mean "this must not time out", so a timeout may be {@linkplain #isShort short} and expire at any moment, or long
 * and expire only when nothing else can happen, or so long that it is none.
 */
public final class Clock {
    /** The deadline of a wait that has none. */
    public static final long NEVER = Long.MAX_VALUE;

    static final long SECOND = 1_000_000_000;
    static final long MILLISECOND = 1_000_000;

    /** Longer than any timeout that expires, and far from an overflow. */
    public static final long FOREVER = NEVER / 1024;

    private static final long TICK = 200;
    private static final long LONGEST_TICK = 10_000;
    public static final long NANO_TIME_AT_START = 1000 * SECOND;

    /** Half a second into 2026, so that a long jump reaches the next second. */
    public static final long MILLIS_AT_START = 1_767_225_600_500L;

    private final Limits limits;
    private long now;

    /** How much time has passed while a thread could have run. */
    private long stalled;

    private boolean rushed;

    private boolean jumpedFar;

    Clock(Limits limits) {
        this.limits = limits;
    }

    /** The jumps that it may make before a reading, as the options of a {@link Choice#JUMP}. */
    public long jumps() {
        return jumpedFar || !mayStallFor(longJump()) ? 0b011 : 0b111;
    }

    public void jump(int option) {
        now += option == 1 ? MILLISECOND : 0;
        if (option == 2) {
            stallFor(longJump());
            jumpedFar = true;
        }
    }

    /** Long enough for most short timeouts, and too short for a long one. */
    private long longJump() {
        return limits.stall() / 5 * 3;
    }

    /** Whether threads that could run may be held up for so much longer. */
    public boolean mayStallFor(long nanos) {
        return isShort(stalled + nanos);
    }

    public void stallFor(long nanos) {
        stalled += nanos;
        now += nanos;
    }

    public boolean wasRushed() {
        return rushed;
    }

    /** Lets a second pass though a thread could get on. */
    void rush() {
        now += SECOND;
        rushed = true;
    }

    public long now() {
        return now;
    }

    /** Ticks are longer for a thread that does little but read the clock. */
    public long nanoTime(int idleTurns) {
        now += Math.min(LONGEST_TICK, TICK << Math.min(idleTurns, Byte.SIZE));
        return NANO_TIME_AT_START + now;
    }

    /** Nanoseconds since 1970. */
    public long epochNanos(int idleTurns) {
        return MILLIS_AT_START * MILLISECOND + nanoTime(idleTurns) - NANO_TIME_AT_START;
    }

    public long nanosUntil(long epochMillis) {
        return epochMillis <= MILLIS_AT_START ? 0 : TimeUnit.MILLISECONDS.toNanos(epochMillis - MILLIS_AT_START) - now;
    }

    public static long nanos(long millis, long nanos) {
        return Math.min(TimeUnit.MILLISECONDS.toNanos(millis), FOREVER) + nanos;
    }

    /** A sleep is rounded up to the next millisecond. */
    public boolean isShort(long nanos) {
        return nanos < limits.stall() + MILLISECOND;
    }

    public long deadlineAfter(long nanos) {
        return nanos >= limits.longestTimeout() + MILLISECOND ? NEVER : now + nanos;
    }

    public void advanceTo(long time) {
        now = Math.max(now, time);
    }
}
