package dev.markword.runner.report;

import dev.markword.runner.results.Outcome;
import dev.markword.runner.results.TestResult;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One test's result as plain text, for a JUnit report or an assertion message. */
public final class TestText {
    private TestText() {}

    public static String of(TestResult test) {
        return Stream.of(
                        test.name() + ": " + test.status().label() + "\n" + why(test),
                        test.question(),
                        table(test),
                        Bound.sentence(test)
                                .map(bound -> bound + " " + Bound.CAVEAT)
                                .orElse(""),
                        test.output(),
                        test.rerun().isEmpty() ? "" : "Rerun: " + test.rerun())
                .filter(paragraph -> !paragraph.isBlank())
                .map(String::stripTrailing)
                .collect(Collectors.joining("\n\n", "", "\n"));
    }

    /** Returns the recorded reason, or else the outcomes that failed the test. */
    static String why(TestResult test) {
        if (!test.reason().isEmpty()) {
            return test.reason();
        }
        return test.outcomes().stream()
                .filter(Outcome::violation)
                .map(row -> row.expect().label() + " outcome \"" + row.id() + "\" in "
                        + Figures.count(row.count(), "sample"))
                .collect(Collectors.joining("; "));
    }

    private static String table(TestResult test) {
        int width = test.outcomes().stream().mapToInt(row -> row.id().length()).reduce("outcome".length(), Math::max);
        String layout = "  %-" + width + "s  %15s  %11s  %-11s  %s";
        return test.outcomes().isEmpty()
                ? ""
                : test.outcomes().stream()
                        .map(row -> String.format(
                                Locale.ROOT,
                                layout,
                                row.id(),
                                Figures.count(row.count()),
                                Figures.percent(row.count(), test.samples()),
                                row.expect().label(),
                                row.description()))
                        .collect(Collectors.joining(
                                "\n",
                                String.format(
                                        Locale.ROOT, layout, "outcome", "samples", "share", "expectation", "meaning\n"),
                                ""));
    }
}
