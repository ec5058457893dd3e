package dev.markword.suite.sample;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * Starts the actors of one sample together. jcstress lines actors up only once per stride of samples, and those with
 * unequal work drift apart at once. From the meeting on, the {@link Watchdog} looks after each of them.
 */
public final class Meeting {
    private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

    private final AtomicInteger absent;
    private final boolean crowded;
    private volatile boolean stranded;

    public Meeting(int actors) {
        absent = new AtomicInteger(actors);
        crowded = actors > PROCESSORS;
    }

    /** Returns once every actor has called it, a random moment apart in each. */
    public void meet() {
        Watchdog.watch(this);
        absent.decrementAndGet();
        Pause.until(() -> absent.get() == 0, crowded);
        Pause.briefly();
    }

    /** For the arbiter of a test that has no column to report it in. */
    public void requireNobodyStranded() {
        if (stranded) {
            throw new AssertionError("an actor was never woken (Lock contract: a wake-up is not lost)");
        }
    }

    void markStranded() {
        stranded = true;
    }

    boolean hasStranded() {
        return stranded;
    }
}
