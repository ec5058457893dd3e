package dev.markword.results.console;

import dev.markword.results.Ending;
import dev.markword.results.Failure;
import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import dev.markword.results.Source;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.Verdict;
import dev.markword.results.Weakening;
import dev.markword.results.compare.Comparison;
import dev.markword.results.report.Judgement;
import dev.markword.results.report.Outputs;
import dev.markword.results.report.RarityBound;
import dev.markword.results.text.Figures;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The end of a run's output. The details come first and may scroll away. What follows them fits one screen, whatever the
 * size of the run, and ends with the verdict, where a terminal or a CI log leaves the reader.
 */
public final class RunSummary {
    private static final int SMALL_SELECTION = 20;
    private static final int FAILURES_IN_FULL = 10;
    private static final int LISTED_PER_STATUS = 3;

    private final Judgement run;
    private final boolean verbose;
    private final List<TestResult> bad;
    private final List<String> lines = new ArrayList<>();

    private RunSummary(Judgement run, boolean verbose) {
        this.run = run;
        this.verbose = verbose;
        this.bad = run.results().tests().stream()
                .filter(test -> test.status().bad())
                .sorted(Comparator.comparingInt(RunSummary::intricacy).thenComparingInt(RunSummary::lengthOfWitness))
                .toList();
    }

    /**
     * Returns the lines to print.
     *
     * @param folder where the outputs are
     * @param verbose whether every test gets its details, however many there are
     */
    public static List<String> lines(Judgement run, Path folder, boolean verbose) {
        return lines(run, folder, verbose, System.getenv());
    }

    static List<String> lines(Judgement run, Path folder, boolean verbose, Map<String, String> environment) {
        RunSummary summary = new RunSummary(run, verbose);
        summary.details();
        summary.lines.addAll(Annotations.lines(summary.bad, environment));
        summary.lastScreen(folder);
        return summary.lines;
    }

    /** One fault often fails many tests, and the one with the least code shows it best. */
    private static int intricacy(TestResult test) {
        Source source = test.source();
        return source == null
                ? Integer.MAX_VALUE
                : source.shared().length()
                        + source.methods().stream()
                                .mapToInt(method -> method.code().length())
                                .sum();
    }

    private static int lengthOfWitness(TestResult test) {
        return Failure.witness(test).map(witness -> witness.steps().size()).orElse(Integer.MAX_VALUE);
    }

    private boolean showsAll() {
        return verbose || run.results().tests().size() <= SMALL_SELECTION;
    }

    private void details() {
        boolean onlyFailures = run.results().run().ending() == Ending.FAIL_FAST && !verbose;
        if (showsAll() && !onlyFailures) {
            List<TestResult> passed = run.results().having(Status.PASSED);
            passed.forEach(test -> lines.addAll(TestDetails.lines(test, verbose)));
            if (passed.stream().anyMatch(test -> RarityBound.sentence(test).isPresent())) {
                lines.addAll(List.of("", RarityBound.CAVEAT));
            }
            for (Status status : List.of(Status.SKIPPED, Status.INCONCLUSIVE)) {
                if (run.results().count(status) > LISTED_PER_STATUS) {
                    lines.add("");
                    run.results().having(status).forEach(test -> lines.add(TestDetails.headline(test)));
                }
            }
        }
        failures();

        lines.addAll(OrderingsTable.details(run.results().weakenings(), verbose));
        run.comparison().ifPresent(comparison -> {
            lines.add("");
            lines.addAll(comparison.lines());
        });
    }

    /** Tells each fault once, by its simplest test. Without the files, the console may be the only record of a failure. */
    private void failures() {
        boolean inFull = verbose || !run.unwritten().isEmpty();
        Map<Object, List<TestResult>> faults = new LinkedHashMap<>();
        for (TestResult test : bad) {
            Set<String> fault = Failure.fault(test);
            faults.computeIfAbsent(inFull || fault.isEmpty() ? test.name() : fault, unused -> new ArrayList<>())
                    .add(test);
        }
        for (List<TestResult> tests : faults.values().stream()
                .limit(inFull || showsAll() ? bad.size() : FAILURES_IN_FULL)
                .toList()) {
            lines.addAll(TestDetails.lines(tests.get(0), verbose));
            if (tests.size() > 1) {
                lines.add("  The same lines are at fault in " + Figures.count(tests.size() - 1, "more test") + ":");
                tests.stream().skip(1).forEach(test -> lines.add("    " + TestDetails.headline(test)));
            }
        }
    }

    private void lastScreen(Path folder) {
        lines.add("");
        lines.addAll(Shown.lines(run.results()));
        Weakening.tally(run.results().weakenings()).ifPresent(lines::add);
        list(run.results().having(Status.SKIPPED), "skipped");
        List<TestResult> inconclusive = run.results().having(Status.INCONCLUSIVE);
        if (run.results().run().ending() == Ending.FAIL_FAST) {
            list(bad, "failing");
            lines.add(Figures.count(inconclusive.size(), "test") + " did not run, or not for long enough to pass.");
        } else {
            list(inconclusive, "inconclusive");
            inconclusive.stream().findFirst().ifPresent(test -> lines.add("  Rerun the first: " + test.rerun()));
            list(bad, "failing");
        }
        lines.addAll(run.results().repairLines());
        if (run.unwritten().isEmpty()) {
            lines.add("Results: " + folder.resolve(ResultsFile.NAME) + ", report: " + folder.resolve(Outputs.PAGE)
                    + (showsAll() ? "" : "; -v prints every test"));
        }
        run.unwritten().forEach(refusal -> lines.add("Not saved: " + refusal));
        lines.add(verdict());
    }

    private void list(List<TestResult> tests, String kind) {
        tests.stream().limit(LISTED_PER_STATUS).forEach(test -> lines.add(TestDetails.headline(test)));
        if (tests.size() > LISTED_PER_STATUS) {
            lines.add("... and " + Figures.count(tests.size() - LISTED_PER_STATUS) + " more " + kind);
        }
    }

    private String verdict() {
        RunResults results = run.results();
        String counts = Stream.of(Status.values())
                .filter(status -> results.count(status) > 0)
                .map(status -> results.count(status) + " " + status.label())
                .collect(Collectors.joining(", "));
        long interesting =
                results.tests().stream().filter(TestResult::interesting).count();

        return run.verdict() + ": " + (counts.isEmpty() ? "this shard has no test" : counts)
                + (interesting == 0 ? "" : "; " + interesting + " showed an interesting outcome")
                + "; " + results.work() + " in "
                + Figures.duration(Duration.ofMillis(results.run().elapsedMillis()))
                + (run.comparison().filter(Comparison::regressed).isPresent() ? "; regressed against the baseline" : "")
                + switch (results.run().ending()) {
                    case COMPLETE -> "";
                    case FAIL_FAST -> "; stopped at the first failure";
                    case INTERRUPTED -> "; interrupted";
                }
                + onlySampled();
    }

    private String onlySampled() {
        RunResults results = run.results();
        long tests = results.having(Status.PASSED).stream()
                .filter(test -> test.explored() == 0)
                .count();
        if (tests == 0
                || run.verdict() != Verdict.PASSED
                || !results.environment().arch().matches("amd64|x86_64")) {
            return "";
        }
        return "; " + (tests < results.count(Status.PASSED) ? tests + " " : "")
                + "only sampled on x86-64, which hides most reorderings"
                + (results.run().method().explores() ? "" : ": add --explore");
    }
}
