package dev.markword.objects.check;

import dev.markword.objects.history.History;
import dev.markword.objects.history.Orders;
import dev.markword.objects.history.Sequential;
import dev.markword.objects.scenario.Operation;
import dev.markword.objects.scenario.Scenario;
import dev.markword.objects.subject.Performance;
import dev.markword.objects.subject.Soloist;
import dev.markword.objects.subject.Subject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** Samples scenarios. The threads meet before each object, and then start after a random pause of a few nanoseconds. */
final class OnTheHardware implements Producer {
    private static final int BATCH = 50;
    private static final int SPINS_BEFORE_YIELDING = 300;
    private static final int LONGEST_PAUSE = 24;

    private final Subject subject;
    private final Soloist soloist;
    private final AtomicLong pulse = new AtomicLong();
    private final ExecutorService others = Executors.newCachedThreadPool(work -> {
        Thread thread = new Thread(work, "markword racing calls");
        thread.setDaemon(true);
        return thread;
    });

    private volatile List<Performance> batch = List.of();

    OnTheHardware(Subject subject) {
        this.subject = subject;
        this.soloist =
                new Soloist(subject.model(), subject.profile().repertoire().operations());
    }

    /** Changes for as long as calls return. Another thread may ask. */
    long pulse() {
        return pulse.get();
    }

    /** For when they have long ceased to: the history of the run that is stuck. */
    Optional<History> stuck() {
        return batch.stream().map(Performance::history).filter(History::isStuck).findFirst();
    }

    @Override
    public int usualRuns() {
        return 2 * BATCH;
    }

    @Override
    public boolean takes(Operation operation) {
        return operation.blocking() != Operation.Blocking.STUBBORN;
    }

    @Override
    public boolean seesBlocking() {
        return false;
    }

    @Override
    public Sequential model(long seed) {
        return (scenario, race) -> {
            pulse.incrementAndGet();
            return soloist.run(scenario, race);
        };
    }

    @Override
    public Trial open(Scenario scenario, Set<History> legal, long seed) {
        long[] samples = {0};
        return (runs, deadline) -> {
            Optional<History> illegal;
            do {
                illegal = sample(scenario).stream()
                        .filter(history -> !Orders.allow(scenario, legal, history))
                        .findFirst();
                samples[0] += BATCH;
            } while (illegal.isEmpty() && samples[0] < runs && System.nanoTime() - deadline < 0);
            return new Tried(samples[0], false, illegal.orElse(null), null);
        };
    }

    private List<History> sample(Scenario scenario) {
        List<Performance> runs = Stream.generate(
                        () -> new Performance(subject.target(), scenario, (call, result) -> {}))
                .limit(BATCH)
                .toList();
        batch = runs;
        try {
            for (Performance run : runs) {
                run.beginRace();
                pulse.incrementAndGet();
            }
            race(runs, scenario.threads().size());
            for (Performance run : runs) {
                run.end();
                pulse.incrementAndGet();
            }
        } catch (ReflectiveOperationException | ExecutionException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
        batch = List.of();
        return runs.stream().map(Performance::history).toList();
    }

    private void race(List<Performance> runs, int threads)
            throws ReflectiveOperationException, ExecutionException, InterruptedException {
        AtomicInteger arrivals = new AtomicInteger();
        List<Future<?>> started = new ArrayList<>();
        for (int i = 1; i < threads; i++) {
            int thread = i;
            started.add(others.submit(() -> {
                play(runs, thread, threads, arrivals);
                return null;
            }));
        }
        play(runs, 0, threads, arrivals);
        for (Future<?> thread : started) {
            thread.get();
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // there may be more threads than CPUs
    private void play(List<Performance> runs, int thread, int threads, AtomicInteger arrivals)
            throws ReflectiveOperationException {
        try {
            for (int i = 0; i < runs.size(); i++) {
                arrivals.incrementAndGet();
                for (int spins = 0; arrivals.get() < (i + 1) * threads; spins++) {
                    if (spins > SPINS_BEFORE_YIELDING) {
                        Thread.yield();
                    }
                    Thread.onSpinWait();
                }
                for (int pause = ThreadLocalRandom.current().nextInt(LONGEST_PAUSE) - LONGEST_PAUSE / 3;
                        pause > 0;
                        pause--) {
                    Thread.onSpinWait();
                }
                runs.get(i).thread(thread);
                pulse.incrementAndGet();
            }
        } catch (ReflectiveOperationException | RuntimeException | Error e) {
            arrivals.addAndGet(runs.size() * threads); // so that the others do not wait for it
            throw e;
        }
    }
}
