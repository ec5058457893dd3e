package dev.markword.runner.run;

import dev.markword.results.ResultsException;
import dev.markword.runner.ledger.Ledger;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Tells the listener how the run goes, and saves the results as it does. */
final class Ticker implements AutoCloseable {
    private static final long TICK_MILLIS = 500;
    private static final long SAVE_MILLIS = 2000;

    /** Saving takes a CPU from the actors, so a large record is saved less often. */
    private static final long MILLIS_BETWEEN_SAVES_PER_MILLI_SAVING = 50;

    private final RunListener listener;
    private final Ledger ledger;
    private final Recorder recorder;
    private final LongSupplier elapsed;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread thread = new Thread(this::tick, "markword progress");
    private volatile Supplier<String> position = () -> "starting";

    Ticker(RunListener listener, Ledger ledger, Recorder recorder, LongSupplier elapsed) {
        this.listener = listener;
        this.ledger = ledger;
        this.recorder = recorder;
        this.elapsed = elapsed;
        thread.setDaemon(true);
        thread.start();
    }

    void follow(Supplier<String> round) {
        position = round;
    }

    /** Waits for a save that is under way, which must not land on top of the final results. */
    @Override
    public void close() {
        closed.countDown();
        while (thread.isAlive()) {
            LockSupport.parkNanos(1_000_000);
        }
    }

    private void tick() {
        long nextSave = 0;
        int savedFailures = 0;
        // Here and not before the first fork, whose start it overlaps: loading the writers takes most of a second.
        save(recorder::begin);
        try {
            while (!closed.await(TICK_MILLIS, TimeUnit.MILLISECONDS)) {
                long now = elapsed.getAsLong();
                int failures = ledger.failures();
                String where = position.get();
                long samples = ledger.samples();
                synchronized (listener) {
                    listener.progress(Duration.ofMillis(now), where, samples, failures);
                }
                if (now >= nextSave || failures > savedFailures) {
                    save(recorder::save);
                    savedFailures = failures;
                    nextSave = now
                            + Math.max(
                                    SAVE_MILLIS, (elapsed.getAsLong() - now) * MILLIS_BETWEEN_SAVES_PER_MILLI_SAVING);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void save(Runnable write) {
        try {
            write.run();
        } catch (ResultsException diskTrouble) {
            // It may pass. If it does not, the final write reports it.
        }
    }
}
