package dev.markword.runner.worker;

import dev.markword.runner.api.Paths;
import dev.markword.runner.api.Precondition;
import dev.markword.runner.api.Requires;
import dev.markword.runner.input.Durations;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** One slice of one test: checks its preconditions, samples it under a watchdog, and says how it ended. */
final class Trial {
    /** A test that stood still for this long when time ran out is not given the benefit of the doubt. */
    private static final long SUSPECT_MILLIS = 1000;

    private static final Map<Class<?>, Optional<String>> UNMET = new ConcurrentHashMap<>();

    private final Request.Sample request;
    private final Sampler sampler;
    private final Watchdog watchdog = new Watchdog(this::sample);
    private final long start = System.nanoTime();
    private volatile Optional<String> unmet = Optional.empty();

    private Trial(Request.Sample request) {
        this.request = request;
        this.sampler = new Sampler(request);
    }

    static Reply.Slice run(Request.Sample request) throws InterruptedException {
        return new Trial(request).watch();
    }

    private void sample() throws Throwable {
        unmet = firstUnmet(Class.forName(request.binaryName(), false, Trial.class.getClassLoader()));
        if (unmet.isEmpty()) {
            Paths.drain();
            sampler.sample();
        }
    }

    private Reply.Slice watch() throws InterruptedException {
        Watchdog.Verdict verdict = watchdog.watch(
                () -> List.of(sampler.progress(), awaitsSignalledActor()),
                () -> awaitsSignalledActor() ? request.staleMillis() : request.patienceMillis(),
                this::crawls,
                request.limitMillis());
        return switch (verdict) {
            case FINISHED -> finished();
            case STALLED -> awaitsSignalledActor() ? stale() : stood(Reply.End.HUNG, "hung: no progress in ");
            case OUT_OF_TIME ->
                watchdog.stalledMillis() < SUSPECT_MILLIS
                        ? slice(Reply.End.SAMPLED, "", "", true)
                        : stood(Reply.End.STUCK, "time ran out, too soon to call it a hang, after no progress in ");
        };
    }

    /** A burst that was sized for fast samples and met slow ones could take the whole budget without ever hanging. */
    private boolean crawls() {
        return Watchdog.millisSince(start) > request.sliceMillis() + request.patienceMillis()
                && !sampler.outcomes().isEmpty();
    }

    private Reply.Slice finished() throws InterruptedException {
        Throwable thrown = watchdog.thrown();
        if (thrown != null) {
            Reply.End end = thrown instanceof OutOfMemoryError ? Reply.End.OUT_OF_MEMORY : Reply.End.THREW;
            return slice(end, "threw " + Evidence.summary(thrown), Evidence.stackTrace(thrown), true);
        }
        if (unmet.isPresent()) {
            return new Reply.Slice(Reply.End.SKIPPED, unmet.get(), "", Map.of(), Map.of(), 0, leftBusyThread());
        }
        return slice(Reply.End.SAMPLED, "", "", leftBusyThread());
    }

    /**
     * The generated runner would wait 30 seconds. An interrupt ends its wait, and it then records the outcome itself.
     */
    private Reply.Slice stale() throws InterruptedException {
        String dump = request.staleMillis() < request.patienceMillis() ? "" : Evidence.threadDump();
        sampler.stop();
        watchdog.thread().interrupt();
        watchdog.thread().join(request.patienceMillis());
        return slice(Reply.End.SAMPLED, "", dump, true);
    }

    private Reply.Slice stood(Reply.End end, String what) {
        String reason = what + Durations.format(Duration.ofMillis(watchdog.stalledMillis()));
        return slice(end, reason, Evidence.threadDump(), true);
    }

    private Reply.Slice slice(Reply.End end, String reason, String output, boolean tainted) {
        sampler.stop();
        return new Reply.Slice(
                end, reason, output, sampler.outcomes(), Paths.drain(), Watchdog.millisSince(start), tainted);
    }

    /** Returns whether a termination test has sent its signal, and its generated runner is joining the actor. */
    private boolean awaitsSignalledActor() {
        if (!request.termination()) {
            return false;
        }
        StackTraceElement[] stack = watchdog.thread().getStackTrace();
        return IntStream.range(1, stack.length)
                .anyMatch(i -> stack[i].getClassName().equals(request.runner())
                        && stack[i - 1].getClassName().equals(Thread.class.getName())
                        && stack[i - 1].getMethodName().equals("join"));
    }

    /** A thread that a test leaves running would take a CPU from every later one. Helpers get a moment to park. */
    private static boolean leftBusyThread() throws InterruptedException {
        for (int look = 0; look < 20; look++) {
            Thread[] threads = new Thread[Watchdog.TESTS.activeCount() + 1];
            int count = Watchdog.TESTS.enumerate(threads);
            if (Arrays.stream(threads, 0, count).noneMatch(thread -> thread.getState() == Thread.State.RUNNABLE)) {
                return false;
            }
            Thread.sleep(1);
        }
        return true;
    }

    private static Optional<String> firstUnmet(Class<?> test) throws ReflectiveOperationException {
        Requires requires = test.getAnnotation(Requires.class);
        if (requires != null) {
            for (Class<? extends Precondition> type : requires.value()) {
                Optional<String> reason = UNMET.containsKey(type)
                        ? UNMET.get(type)
                        : type.getConstructor().newInstance().unmet();
                UNMET.put(type, reason);
                if (reason.isPresent()) {
                    return reason;
                }
            }
        }
        return Optional.empty();
    }
}
