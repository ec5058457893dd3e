package dev.markword.contracts.script;

import dev.markword.contracts.subject.Feature;
import dev.markword.contracts.watch.WatchedLock;
import dev.markword.harness.Harness;
import java.util.Arrays;
import java.util.Date;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;

/** The three ways to wait on a condition with a time limit. */
@Harness
public enum TimedWait {
    NANOS(Feature.WAIT_NANOS),
    TIME_UNIT(Feature.WAIT_TIME_UNIT),
    UNTIL(Feature.WAIT_UNTIL);

    public static final long AN_HOUR = TimeUnit.HOURS.toMillis(1);

    private final Feature feature;

    TimedWait(Feature feature) {
        this.feature = feature;
    }

    public static List<TimedWait> offered() {
        return Arrays.stream(values()).filter(wait -> wait.feature.offered()).toList();
    }

    /** Waits once, and returns whether the wait reported that its time was up. */
    public boolean timesOut(WatchedLock lock, Condition condition, long millis) throws InterruptedException {
        AtomicBoolean timeLeft = new AtomicBoolean();
        lock.releasedDuring(() -> timeLeft.set(await(condition, millis)));
        return !timeLeft.get();
    }

    /** Waits, through any spurious wake-ups, until the time is up or a wait says that it is. */
    public void sitOut(WatchedLock lock, Condition condition, long millis) throws InterruptedException {
        long start = System.nanoTime();
        long left = millis;
        while (left > 0 && !timesOut(lock, condition, left)) {
            left = millis - TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
        }
    }

    @SuppressWarnings({"WaitNotInLoop", "JavaUtilDate"}) // the callers loop, and awaitUntil takes a Date
    private boolean await(Condition condition, long millis) throws InterruptedException {
        return switch (this) {
            case NANOS -> condition.awaitNanos(TimeUnit.MILLISECONDS.toNanos(millis)) > 0;
            case TIME_UNIT -> condition.await(millis, TimeUnit.MILLISECONDS);
            // A Date rounds the present down.
            case UNTIL -> condition.awaitUntil(new Date(System.currentTimeMillis() + millis + 1));
        };
    }
}
