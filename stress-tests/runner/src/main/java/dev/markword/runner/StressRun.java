package dev.markword.runner;

import dev.markword.runner.catalogue.Choice;
import dev.markword.runner.fork.Cpus;
import dev.markword.runner.fork.Launcher;
import dev.markword.runner.plan.Budget;
import dev.markword.runner.plan.Mode;
import dev.markword.runner.plan.Planner;
import dev.markword.runner.report.Outputs;
import dev.markword.runner.results.Ending;
import dev.markword.runner.results.Environment;
import dev.markword.runner.results.ResultsFile;
import dev.markword.runner.results.RunResults;
import dev.markword.runner.results.Source;
import dev.markword.runner.results.TestResult;
import dev.markword.runner.worker.Reply;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Runs a selection of tests and writes the results.
 *
 * <pre>{@code
 * RunResults results = StressRun.run(new RunRequest().suite("tests.jar").budget(Duration.ofMinutes(1))).results();
 * }</pre>
 *
 * <p>Bad input is a {@link BadInputException} or a {@link ResultsException}, thrown before any test runs. If the JVM is
 * shut down or the calling thread interrupted, the forks are killed and the results so far are written.
 */
public final class StressRun {
    private static final Duration LONGEST_DEFAULT_BUDGET = Duration.ofMinutes(5);
    private static final Duration SHORTEST_DEFAULT_BUDGET = Duration.ofSeconds(20);
    private static final Duration DEFAULT_PER_JOB = Duration.ofSeconds(4);
    private static final Duration UNLIMITED = Duration.ofDays(3650);

    private final RunRequest request;
    private final RunListener listener;
    private final long start;
    private final Cpus cpus = Cpus.ofThisProcess();
    private volatile Ending ending = Ending.COMPLETE;

    private StressRun(RunRequest request, RunListener listener) {
        this.request = request;
        this.listener = listener;
        this.start = System.nanoTime() - request.spent.toNanos();
    }

    /** Runs in silence. */
    public static RunOutcome run(RunRequest request) throws InterruptedException {
        return run(request, RunListener.SILENT);
    }

    /**
     * Runs, and tells a listener how it goes.
     *
     * @throws InterruptedException if it is stopped before the first test, in which case the outputs say that none ran
     */
    public static RunOutcome run(RunRequest request, RunListener listener) throws InterruptedException {
        StressRun run = new StressRun(request, listener);
        CountDownLatch ended = new CountDownLatch(1);
        Thread hook = new Thread(() -> run.stopAndAwait(ended), "markword shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            return run.run();
        } finally {
            ended.countDown();
            try {
                Runtime.getRuntime().removeShutdownHook(hook);
            } catch (IllegalStateException shuttingDown) {
                // The hook is what ended the run.
            }
        }
    }

    /** Returns the version of the kit. */
    public static String version() {
        return Objects.requireNonNullElse(StressRun.class.getPackage().getImplementationVersion(), "development");
    }

    private RunOutcome run() throws InterruptedException {
        Choice choice = request.choose();
        Optional<RunResults> baseline = Optional.ofNullable(request.baseline).map(ResultsFile::read);
        Path java = Launcher.findJava(request.java == null ? Path.of(System.getProperty("java.home")) : request.java);
        Outputs.checkWritable(request.out);
        Launcher launcher = new Launcher(
                java, request.forkClassPath(), request.forkFlags(), request.out, () -> ending != Ending.COMPLETE);
        CompletableFuture<Map<String, Source>> sources =
                CompletableFuture.supplyAsync(() -> Recorder.sources(launcher.classPath(), choice.tests()));
        Reply.Survey survey = preflight(launcher, choice);

        Ledger ledger = new Ledger(choice.tests(), survey.traits(), cpus, new RerunCommand(request), this::failed);
        Budget budget = new Budget(total(ledger.open().size()), choice.tests().size(), this::elapsed);
        Duration stated = budget.total().equals(UNLIMITED) ? Duration.ZERO : budget.total();
        Environment environment = environment(survey);
        listener.started(environment, choice.tests().size(), stated, Budget.needed(ledger.open(), cpus));
        Recorder recorder = new Recorder(request, choice, environment, ledger, sources.join(), stated, this::elapsed);

        Launcher bounded = launcher.alsoCalledOff(budget::overdue);
        try {
            sample(new Sampling(bounded, cpus, budget, ledger), recorder);
        } catch (RuntimeException | Error breakdown) {
            ending = Ending.INTERRUPTED;
            recorder.finishAfter(breakdown, baseline);
            throw breakdown;
        }
        RunOutcome outcome = recorder.finish(ending, baseline);
        synchronized (listener) {
            listener.finished(outcome);
        }
        return outcome;
    }

    /** Bad input leaves an earlier run's outputs alone. A signal must not, or they would be taken for this run's. */
    private Reply.Survey preflight(Launcher launcher, Choice choice) throws InterruptedException {
        try {
            return Preflight.survey(launcher, choice.tests(), request.lock);
        } catch (InterruptedException e) {
            Recorder.neverBegan(request, choice, environment(new Reply.Survey("", "", "", Map.of())));
            throw e;
        }
    }

    private void sample(Sampling sampling, Recorder recorder) {
        try (Ticker ticker = new Ticker(listener, sampling.ledger(), recorder, this::elapsed)) {
            sampling.run(new Planner(sampling.budget(), cpus, modes()), ticker::follow);
            if (request.deep) {
                DeepPass deep = new DeepPass(sampling, request.budget != null);
                ticker.follow(deep::position);
                deep.run();
            }
        } catch (InterruptedException e) {
            ending = Ending.INTERRUPTED;
            Thread.currentThread().interrupt();
        }
    }

    private List<Mode> modes() {
        if (request.deep) {
            return List.of();
        }
        return Mode.chosenBy(request.jvmFlags) ? List.of(Mode.DEFAULT) : List.of(Mode.values());
    }

    private Duration total(int jobs) {
        if (request.budget != null) {
            return request.budget;
        }
        Duration ample = Collections.max(List.of(SHORTEST_DEFAULT_BUDGET, DEFAULT_PER_JOB.multipliedBy(jobs)));
        return request.deep ? UNLIMITED : Collections.min(List.of(LONGEST_DEFAULT_BUDGET, ample));
    }

    private Environment environment(Reply.Survey jvm) {
        String os = System.getProperty("os.name") + " " + System.getProperty("os.version");
        return new Environment(
                os, jvm.arch(), Cpus.model(), cpus.count(), jvm.javaVersion(), jvm.vm(), request.jvmFlags, version());
    }

    private void failed(TestResult test) {
        synchronized (listener) {
            if (request.failFast && ending == Ending.COMPLETE) {
                ending = Ending.FAIL_FAST;
            }
            listener.failed(test);
        }
    }

    private void stopAndAwait(CountDownLatch ended) {
        ending = Ending.INTERRUPTED;
        try {
            if (!ended.await(30, TimeUnit.SECONDS)) {
                System.err.println(
                        "markword: gave up waiting for the final results; results.json has the last snapshot");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private long elapsed() {
        return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
    }
}
