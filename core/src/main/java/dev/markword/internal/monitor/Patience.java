package dev.markword.internal.monitor;

import dev.markword.internal.safepoint.VirtualThreads;
import java.util.concurrent.TimeUnit;

/** How long a thread will wait, and whether an interrupt ends the wait. */
public final class Patience {
    private enum Clock {
        SPENT,
        UNLIMITED,
        NANO_TIME,
        WALL
    }

    /** {@code tryLock()}: no wait, and no regard for a fair queue. */
    public static final Patience NONE = new Patience(Clock.SPENT, 0, false);

    public static final Patience FOREVER = new Patience(Clock.UNLIMITED, 0, false);
    public static final Patience UNTIL_INTERRUPTED = new Patience(Clock.UNLIMITED, 0, true);

    /** The entry at the end of a wait, which not even an error ends. */
    static final Patience WITHOUT_FAIL = new Patience(Clock.UNLIMITED, 0, false);

    final boolean interruptible;
    private final Clock clock;
    private final long deadline;

    private Patience(Clock clock, long deadline, boolean interruptible) {
        this.clock = clock;
        this.deadline = deadline;
        this.interruptible = interruptible;
    }

    /** The deadline may overflow: only differences of it are used. */
    public static Patience forNanos(long nanos) {
        return new Patience(Clock.NANO_TIME, System.nanoTime() + Math.max(nanos, 0), true);
    }

    public static Patience untilEpochMillis(long millis) {
        return new Patience(Clock.WALL, Math.max(millis, 0), true);
    }

    public boolean isSpent() {
        return remainingNanos() <= 0;
    }

    /** Whether the thread is sure to stay until it has the lock. A virtual one gives up if it cannot unmount. */
    boolean isEndless(Thread thread) {
        return this == FOREVER && !VirtualThreads.includes(thread);
    }

    /** Whether a thread that is spinning should stop. It leaves the interrupt status alone. */
    boolean isOver() {
        return isSpent() || (interruptible && Thread.currentThread().isInterrupted());
    }

    /** {@link Long#MAX_VALUE} if there is no limit, and only then. */
    public long remainingNanos() {
        if (clock == Clock.UNLIMITED) {
            return Long.MAX_VALUE;
        }
        if (clock == Clock.SPENT) {
            return 0;
        }
        long remaining = clock == Clock.NANO_TIME
                ? deadline - System.nanoTime()
                : TimeUnit.MILLISECONDS.toNanos(deadline - System.currentTimeMillis());
        return Math.min(remaining, Long.MAX_VALUE - 1);
    }
}
