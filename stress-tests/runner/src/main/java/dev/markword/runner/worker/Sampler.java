package dev.markword.runner.worker;

import java.io.IOException;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.infra.runners.CounterThread;
import org.openjdk.jcstress.infra.runners.ForkedTestConfig;
import org.openjdk.jcstress.infra.runners.Runner;
import org.openjdk.jcstress.infra.runners.SpinLoopStyle;
import org.openjdk.jcstress.util.Counter;

/**
 * Drives a test's generated runner in short bursts until its slice is over.
 *
 * <p>{@link Runner#run} first sizes its arrays by trial, which starts the actors' threads some 200 times, and it gives
 * a hang 30 seconds. Here each burst is sized from the one before, so every sample is a real one, and those taken
 * before a hang or an exception are kept.
 */
final class Sampler {
    private static final int TERMINATION_BURST_MILLIS = 5;
    private static final long JOIN_MILLIS = 10;

    private final Request.Sample request;
    private final Map<String, Long> outcomes = new ConcurrentHashMap<>();
    private volatile @Nullable Runner<?> current;
    private volatile boolean stopped;

    Sampler(Request.Sample request) {
        this.request = request;
    }

    void sample() throws Throwable {
        long start = System.nanoTime();
        Class<?> runner = Class.forName(request.runner());
        Pacing pacing = new Pacing(request.sliceMillis(), request.actors(), request.oversubscribed());
        do {
            if (request.termination()) {
                terminationBurst(runner);
            } else {
                Burst burst = pacing.next(request.sliceMillis() - Watchdog.millisSince(start));
                long before = System.nanoTime();
                long samples = race(create(runner, burst));
                pacing.record(burst, samples, System.nanoTime() - before);
            }
        } while (!stopped && Watchdog.millisSince(start) + pacing.shortestBurstMillis() < request.sliceMillis());
    }

    /** Lets no further burst begin. */
    void stop() {
        stopped = true;
    }

    Map<String, Long> outcomes() {
        return new TreeMap<>(outcomes);
    }

    /** Returns a value that changes whenever a burst begins or an actor ends a stride. */
    Object progress() {
        Runner<?> runner = current;
        if (runner == null || request.termination()) {
            return Optional.ofNullable(runner);
        }
        Object sync = read(runner, "workerSync");
        return sync == null ? runner : Arrays.asList(sync, read(sync, "checkpoint"));
    }

    private Runner<?> create(Class<?> type, Burst burst) throws ReflectiveOperationException, IOException {
        Runner<?> runner =
                (Runner<?>) type.getConstructor(ForkedTestConfig.class).newInstance(burst.config());
        current = runner;
        return runner;
    }

    private void terminationBurst(Class<?> type) throws ReflectiveOperationException, IOException {
        Runner<?> runner = create(type, new Burst(TERMINATION_BURST_MILLIS, 1, 1, SpinLoopStyle.THREAD_YIELD));
        count(runner.run().getCounter());
        if (runner.forceExit()) {
            stop();
        }
    }

    /** An actor that throws leaves the others spinning for it, so no join may be endless. */
    private <R> long race(Runner<R> runner) throws Throwable {
        List<CounterThread<R>> actors = runner.internalRun();
        long samples = 0;
        for (CounterThread<R> actor : actors) {
            while (actor.isAlive()) {
                rethrow(actors);
                actor.join(JOIN_MILLIS);
            }
            rethrow(actors);
            samples += count(actor.result());
        }
        return samples;
    }

    private static <R> void rethrow(List<CounterThread<R>> actors) throws Throwable {
        for (CounterThread<R> actor : actors) {
            Throwable thrown = actor.throwable();
            if (thrown != null) {
                throw thrown;
            }
        }
    }

    private <R> long count(Counter<R> counter) {
        for (R outcome : counter.elementSet()) {
            outcomes.merge(String.valueOf(outcome), counter.count(outcome), Long::sum);
        }
        return counter.totalCount();
    }

    private static @Nullable Object read(Object holder, String name) {
        try {
            Field field = holder.getClass().getDeclaredField(name);
            field.setAccessible(true);
            return field.get(holder);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("jcstress has no " + name + " in " + holder.getClass(), e);
        }
    }
}
