package dev.markword.runner.console;

import dev.markword.runner.RunOutcome;
import dev.markword.runner.compare.Comparison;
import dev.markword.runner.input.Durations;
import dev.markword.runner.report.Bound;
import dev.markword.runner.results.ModeResult;
import dev.markword.runner.results.ResultsFile;
import dev.markword.runner.results.RunResults;
import dev.markword.runner.results.Status;
import dev.markword.runner.results.TestResult;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The end of a run's output. What matters most comes last, where a terminal or a CI log leaves the reader. */
final class Summary {
    private static final int SMALL_SELECTION = 20;
    private static final int MOST_TYPICAL = 8;
    private static final int MOST_LISTED = 20;
    private static final int MOST_OUTPUT_LINES = 60;

    private final Path folder;
    private final boolean allTables;

    Summary(Path folder, boolean allTables) {
        this.folder = folder;
        this.allTables = allTables;
    }

    static String headline(TestResult test) {
        String status = test.status().bad()
                ? test.status().label().toUpperCase(Locale.ROOT)
                : test.status().label();
        return status + " " + test.name() + (test.reason().isEmpty() ? "" : ": " + test.reason());
    }

    List<String> lines(RunOutcome outcome) {
        RunResults results = outcome.results();
        List<String> lines = new ArrayList<>();
        List<TestResult> passed = with(results, Status.PASSED);
        boolean all = allTables || results.tests().size() <= SMALL_SELECTION;
        List<TestResult> shown = all ? passed : representatives(passed);
        shown.forEach(test -> describe(test, lines));
        if (shown.size() < passed.size()) {
            lines.addAll(List.of(
                    "",
                    Text.count(passed.size() - shown.size(), "more test") + " passed; --verbose prints every table."));
        }
        if (shown.stream().anyMatch(test -> Bound.sentence(test).isPresent())) {
            lines.addAll(List.of("", Bound.CAVEAT));
        }
        list(with(results, Status.SKIPPED), lines);
        List<TestResult> inconclusive = with(results, Status.INCONCLUSIVE);
        list(inconclusive, lines);
        inconclusive.stream().findFirst().ifPresent(test -> lines.add("  Rerun the first: " + test.rerun()));
        results.tests().stream().filter(test -> test.status().bad()).forEach(test -> describe(test, lines));
        outcome.comparison().ifPresent(comparison -> {
            lines.add("");
            lines.addAll(comparison.lines());
        });
        lines.addAll(List.of(
                "",
                "Results: " + folder.resolve(ResultsFile.NAME) + ", report: " + folder.resolve("index.html"),
                verdict(outcome)));
        return lines;
    }

    /** The tests that showed something interesting; then one of each family, by choice one that is about a path. */
    private static List<TestResult> representatives(List<TestResult> passed) {
        Set<String> families = new HashSet<>();
        Stream<TestResult> typical = passed.stream()
                .sorted(Comparator.comparing(test -> test.reaches().isEmpty()))
                .filter(test -> !test.interesting() && families.add(test.family()))
                .limit(MOST_TYPICAL);
        return Stream.concat(passed.stream().filter(TestResult::interesting), typical)
                .toList();
    }

    private static void describe(TestResult test, List<String> lines) {
        lines.addAll(List.of("", headline(test)));
        if (!test.question().isEmpty()) {
            lines.add("  " + test.question());
        }
        if (test.samples() > 0) {
            lines.addAll(OutcomeTable.lines(test));
            lines.add("  Modes: "
                    + test.modes().stream().map(ModeResult::mode).distinct().collect(Collectors.joining(", "))
                    + (test.oversubscribed() ? "; oversubscribed: more actors than CPUs" : ""));
        }
        test.reaches()
                .forEach(path -> lines.add(
                        "  Path " + path + ": " + Text.count(test.paths().getOrDefault(path, 0L), "sample")));
        Bound.sentence(test).ifPresent(bound -> lines.add("  " + bound));
        if (test.status().bad()) {
            test.output().lines().limit(MOST_OUTPUT_LINES).forEach(line -> lines.add("  | " + line));
            if (test.output().lines().count() > MOST_OUTPUT_LINES) {
                lines.add("  | ... the rest is in " + ResultsFile.NAME);
            }
            lines.add("  Rerun: " + test.rerun());
        }
    }

    private void list(List<TestResult> tests, List<String> lines) {
        if (tests.isEmpty()) {
            return;
        }
        lines.add("");
        int shown = allTables ? tests.size() : Math.min(tests.size(), MOST_LISTED);
        tests.subList(0, shown).forEach(test -> lines.add(headline(test)));
        if (shown < tests.size()) {
            lines.add("... and " + (tests.size() - shown) + " more "
                    + tests.get(0).status().label());
        }
    }

    private static String verdict(RunOutcome outcome) {
        RunResults results = outcome.results();
        String counts = Stream.of(Status.values())
                .filter(status -> results.count(status) > 0)
                .map(status -> results.count(status) + " " + status.label())
                .collect(Collectors.joining(", "));
        long interesting =
                results.tests().stream().filter(TestResult::interesting).count();
        long samples = results.tests().stream().mapToLong(TestResult::samples).sum();
        return outcome.verdict() + ": " + (counts.isEmpty() ? "this shard has no test" : counts)
                + (interesting == 0 ? "" : "; " + interesting + " showed an interesting outcome")
                + "; " + Text.count(samples, "sample") + " in "
                + Durations.format(Duration.ofMillis(results.run().elapsedMillis()))
                + (outcome.comparison().filter(Comparison::regressed).isPresent()
                        ? "; regressed against the baseline"
                        : "")
                + switch (results.run().ending()) {
                    case COMPLETE -> "";
                    case FAIL_FAST -> "; stopped at the first failure";
                    case INTERRUPTED -> "; interrupted";
                };
    }

    private static List<TestResult> with(RunResults results, Status status) {
        return results.tests().stream().filter(test -> test.status() == status).toList();
    }
}
