package dev.markword.results.report;

import dev.markword.results.Finding;
import dev.markword.results.RunResults;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.Verdict;
import dev.markword.results.compare.Comparison;
import dev.markword.results.text.Figures;
import dev.markword.results.text.OneLine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * A run, with its comparison against a baseline if it had one.
 *
 * @param unwritten a line for each output that could not be written, which names the file and the cause
 */
public record Judgement(RunResults results, List<String> unwritten) {
    public Judgement(RunResults results) {
        this(results, List.of());
    }

    /** Judges a run against a baseline or, if none is given, by the comparison in its own record. */
    public static Judgement of(RunResults run, Optional<RunResults> baseline) {
        RunResults judged = baseline.map(
                        before -> run.with(Comparison.of(before, run).changes()))
                .orElse(run);
        return new Judgement(judged);
    }

    public Optional<Comparison> comparison() {
        return Comparison.recordedIn(results);
    }

    /** Returns the verdict of the results, unless a regression fails the run. */
    public Verdict verdict() {
        return regressions().isEmpty() ? results.verdict() : Verdict.FAILED;
    }

    /** Returns the text for a console: each failure with its command, the comparison, and the verdict. */
    public List<String> lines() {
        List<String> lines = new ArrayList<>();
        for (TestResult test : results.tests()) {
            if (test.status().bad() || test.status() == Status.INCONCLUSIVE) {
                lines.add(test.status() + " " + test.name() + ": " + TestText.why(test));
                if (!test.rerun().isEmpty()) {
                    lines.add("  Rerun: " + test.rerun());
                }
            }
        }
        comparison().map(Comparison::lines).ifPresent(lines::addAll);
        shortfall().ifPresent(lines::add);
        lines.add(verdict() + ". " + tally() + ".");
        return lines.stream().map(OneLine::of).toList();
    }

    List<Finding> regressions() {
        return comparison().map(Comparison::regressions).orElse(List.of());
    }

    /** Returns a line such as {@code "412 tests: 1 failed, 411 passed"}. */
    String tally() {
        String byStatus = Arrays.stream(Status.values())
                .filter(status -> results.count(status) > 0)
                .map(status -> status == Status.ERROR
                        ? Figures.count(results.count(status), status.label())
                        : Figures.count(results.count(status)) + " " + status.label())
                .collect(Collectors.joining(", "));
        return Figures.count(results.tests().size(), "test") + (byStatus.isEmpty() ? "" : ": " + byStatus);
    }

    /** Says why the run is no full answer, when its tests' statuses may not show it. */
    Optional<String> shortfall() {
        return switch (results.run().ending()) {
            case INTERRUPTED -> Optional.of("The run was interrupted; these are the results so far.");
            case FAIL_FAST -> Optional.of("The run stopped at its first failure.");
            case COMPLETE ->
                results.tests().isEmpty() && results.verdict() != Verdict.PASSED
                        ? Optional.of("No test ran.")
                        : Optional.empty();
        };
    }
}
