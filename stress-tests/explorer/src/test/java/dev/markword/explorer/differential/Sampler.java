package dev.markword.explorer.differential;

import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Stream;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;

/**
 * Runs a program on real threads. As in jcstress, each round makes an array of states, and each actor runs through it.
 *
 * <p>Left alone, a quick actor is soon far ahead of a slow one. So two actors keep step, and each puts off its start
 * by a random while, which moves a short statement across a long one. A third runs freely, as two cores have no room for
 * it; the pair changes with the round.
 */
public final class Sampler {
    private static final int FEWEST_STATES = 32;
    private static final int MOST_STATES = 1024;
    private static final long SHORT_ROUND_NANOS = 10_000_000;

    /** How long an actor waits for its partner in one round. On a busy host the partner may have no core. */
    private static final long PATIENCE_NANOS = 3_000_000;

    private static final int LONGEST_DELAY_LOG = 8;
    private static final Duration HANG = Duration.ofMinutes(1);

    private final Constructor<?> state;
    private final Constructor<?> result;
    private final List<Method> actors;
    private final Method arbiter;
    private final ExecutorService threads;
    private final Map<String, Long> counts = new HashMap<>();

    private Sampler(Class<?> test, ExecutorService threads) throws NoSuchMethodException {
        this.threads = threads;
        actors = methods(test, Actor.class);
        arbiter = methods(test, Arbiter.class).get(0);
        state = test.getConstructor();
        result = arbiter.getParameterTypes()[0].getConstructor();
    }

    /** Returns how often each outcome came. At least one round is run, however short the time. */
    public static Map<String, Long> sample(Class<?> test, Duration time)
            throws NoSuchMethodException, InterruptedException, ExecutionException, TimeoutException {
        ExecutorService threads = Executors.newCachedThreadPool(task -> {
            Thread thread = new Thread(task, "sampler");
            thread.setDaemon(true);
            return thread;
        });
        try {
            Sampler sampler = new Sampler(test, threads);
            return threads.submit(() -> sampler.rounds(time))
                    .get(time.plus(HANG).toMillis(), TimeUnit.MILLISECONDS);
        } finally {
            threads.shutdownNow();
        }
    }

    private Map<String, Long> rounds(Duration time) throws Exception {
        // The first round links the program's call sites, which can take all of the time.
        round(0, 1);
        long start = System.nanoTime();
        int size = FEWEST_STATES;
        for (int round = 1; System.nanoTime() - start < time.toNanos(); round++) {
            long before = System.nanoTime();
            round(round, size);
            boolean wasShort = System.nanoTime() - before < SHORT_ROUND_NANOS;
            size = wasShort ? Math.min(size * 2, MOST_STATES) : size;
        }
        return counts;
    }

    private void round(int round, int size) throws Exception {
        Object[] states = new Object[size];
        Object[] results = new Object[size];
        for (int i = 0; i < size; i++) {
            states[i] = state.newInstance();
            results[i] = result.newInstance();
        }
        AtomicIntegerArray reached = new AtomicIntegerArray(2);
        List<Callable<Object>> tasks = new ArrayList<>();
        for (int i = 0; i < actors.size(); i++) {
            int place = i;
            Method actor = actors.get((round + place) % actors.size());
            tasks.add(() -> {
                long patience = PATIENCE_NANOS;
                for (int at = 0; at < size; at++) {
                    if (place < 2) {
                        patience -= keepStep(reached, place, at + 1, patience);
                        delay();
                    }
                    actor.invoke(states[at], results[at]);
                }
                return null;
            });
        }
        for (Future<Object> task : threads.invokeAll(tasks)) {
            task.get();
        }
        for (int i = 0; i < size; i++) {
            arbiter.invoke(states[i], results[i]);
            counts.merge(results[i].toString(), 1L, Long::sum);
        }
    }

    /** Returns how long it waited. The accesses are opaque, so that they order none of the program's. */
    private static long keepStep(AtomicIntegerArray reached, int place, int step, long patience) {
        reached.setOpaque(place, step);
        long start = System.nanoTime();
        long waited = 0;
        while (reached.getOpaque(1 - place) < step && waited < patience) {
            waited = System.nanoTime() - start;
        }
        return waited;
    }

    private static void delay() {
        ThreadLocalRandom random = ThreadLocalRandom.current();
        for (int left = random.nextInt(1 << random.nextInt(LONGEST_DELAY_LOG + 1)); left > 0; left--) {
            Thread.onSpinWait();
        }
    }

    private static List<Method> methods(Class<?> test, Class<? extends Annotation> role) {
        return Stream.of(test.getMethods())
                .filter(method -> method.isAnnotationPresent(role))
                .sorted(Comparator.comparing(Method::getName))
                .toList();
    }
}
