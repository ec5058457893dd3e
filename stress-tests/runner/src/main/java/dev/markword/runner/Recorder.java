package dev.markword.runner;

import dev.markword.runner.catalogue.Choice;
import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.input.ClassPath;
import dev.markword.runner.report.Judgement;
import dev.markword.runner.report.Outputs;
import dev.markword.runner.results.Ending;
import dev.markword.runner.results.Environment;
import dev.markword.runner.results.Execution;
import dev.markword.runner.results.ResultsFile;
import dev.markword.runner.results.RunResults;
import dev.markword.runner.results.Selection;
import dev.markword.runner.results.Source;
import dev.markword.runner.results.Status;
import dev.markword.runner.results.TestResult;
import dev.markword.runner.source.Sources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;

/** Turns the ledger into results, and keeps them on disk. */
final class Recorder {
    private final RunRequest request;
    private final Environment environment;
    private final Selection selection;
    private final Ledger ledger;
    private final Map<String, Source> sources;
    private final Duration budget;
    private final LongSupplier elapsed;
    private final String started;

    Recorder(
            RunRequest request,
            Choice choice,
            Environment environment,
            Ledger ledger,
            Map<String, Source> sources,
            Duration budget,
            LongSupplier elapsed) {
        this.request = request;
        this.environment = environment;
        this.selection = selection(request, choice);
        this.ledger = ledger;
        this.sources = sources;
        this.budget = budget;
        this.elapsed = elapsed;
        this.started = Instant.now()
                .minusMillis(elapsed.getAsLong())
                .truncatedTo(ChronoUnit.SECONDS)
                .toString();
    }

    /** Reads the source of the tests whose suites ship it. */
    static Map<String, Source> sources(ClassPath classPath, List<TestEntry> tests) {
        Map<String, Source> found = new HashMap<>();
        try (URLClassLoader loader = classPath.open()) {
            Sources sources = new Sources(loader);
            tests.forEach(test -> sources.of(test.name()).ifPresent(source -> found.put(test.name(), source)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return found;
    }

    /** Writes the outputs of a run that was stopped before its first test, but not over its own baseline. */
    static void neverBegan(RunRequest request, Choice choice, Environment environment) {
        List<TestResult> tests = choice.tests().stream()
                .map(test -> TestResult.builder(test.name(), Status.INCONCLUSIVE)
                        .reason("no sample was taken: the run was interrupted")
                        .declared(test.declared())
                        .build())
                .toList();
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        Execution execution = new Execution(now, 0, 0, request.deep, Ending.INTERRUPTED);
        RunResults results = new RunResults(environment, selection(request, choice), execution, tests);
        if (request.baseline != null && ResultsFile.isIn(request.baseline, request.out)) {
            Outputs.rebuild(List.of(results), Optional.empty(), request.out);
        } else {
            Outputs.write(results, request.out);
        }
    }

    /**
     * Writes every output with no test run yet, so that a run that is killed cannot leave an older run's green ones.
     */
    void begin() {
        Outputs.write(results(Ending.INTERRUPTED), request.out);
    }

    /** Writes the results so far. */
    void save() {
        ResultsFile.write(results(Ending.INTERRUPTED), request.out.resolve(ResultsFile.NAME));
    }

    RunOutcome finish(Ending ending, Optional<RunResults> baseline) {
        Judgement run = Judgement.of(results(ending), baseline);
        Outputs.write(run, request.out);
        return new RunOutcome(run.results(), run.comparison());
    }

    /** Writes the results so far when the runner itself has broken down, without hiding why it did. */
    void finishAfter(Throwable breakdown, Optional<RunResults> baseline) {
        try {
            finish(Ending.INTERRUPTED, baseline);
        } catch (RuntimeException e) {
            breakdown.addSuppressed(e);
        }
    }

    private static Selection selection(RunRequest request, Choice choice) {
        return new Selection(
                request.filter,
                request.suite.toString(),
                request.lock,
                request.shard,
                choice.otherShards(),
                choice.leftOut());
    }

    private RunResults results(Ending ending) {
        String whyNotRun = switch (ending) {
            case COMPLETE -> "the budget ran out";
            case FAIL_FAST -> "the run stopped at the first failure";
            case INTERRUPTED -> "the run was interrupted";
        };
        Execution execution = new Execution(started, budget.toMillis(), elapsed.getAsLong(), request.deep, ending);
        return new RunResults(environment, selection, execution, ledger.results(whyNotRun, sources));
    }
}
