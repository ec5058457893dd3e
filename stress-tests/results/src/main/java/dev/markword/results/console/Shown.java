package dev.markword.results.console;

import dev.markword.results.Declaration;
import dev.markword.results.Expectation;
import dev.markword.results.Grading;
import dev.markword.results.Method;
import dev.markword.results.RunResults;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.report.SearchTally;
import dev.markword.results.text.Figures;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongBiFunction;
import java.util.stream.Stream;

/** What the passes of a run are worth: whether the races happened, and which tests rest on the fewest samples. */
final class Shown {
    private static final int THINNEST = 3;

    private Shown() {}

    static List<String> lines(RunResults results) {
        List<String> lines = new ArrayList<>();
        interesting(results).ifPresent(lines::add);
        SearchTally.sentence(results).ifPresent(lines::add);
        List<TestResult> passed = results.having(Status.PASSED).stream()
                .filter(test -> test.sampled() > 0)
                .sorted(Comparator.comparingLong(TestResult::sampled))
                .toList();
        if (passed.size() > THINNEST) {
            lines.add(medians(passed) + " Most thinly sampled:");
            passed.subList(0, THINNEST)
                    .forEach(
                            test -> lines.add(String.format("  %11s  %s", Figures.count(test.sampled()), test.name())));
        }
        return lines;
    }

    private static Optional<String> interesting(RunResults results) {
        long declared = results.tests().stream()
                .mapToLong(test -> countInteresting(test.declared().stream()))
                .sum();
        String apart = results.methodsUsed() != Method.BOTH
                ? ""
                : ": " + appeared(results, TestResult::sampled) + " on this machine, "
                        + appeared(results, TestResult::explored) + " in the model";
        return declared == 0
                ? Optional.empty()
                : Optional.of("Interesting outcomes: " + appeared(results, TestResult::count) + " of the " + declared
                        + " that the tests declare appeared" + apart + ".");
    }

    private static long appeared(RunResults results, ToLongBiFunction<TestResult, String> count) {
        return results.tests().stream()
                .mapToLong(test -> countInteresting(test.outcomes().stream()
                        .filter(row -> count.applyAsLong(test, row.id()) > 0)
                        .map(row -> Grading.match(test.declared(), row.id()))))
                .sum();
    }

    private static long countInteresting(Stream<Declaration> declarations) {
        return declarations
                .filter(each -> each.expect() == Expectation.ACCEPTABLE_INTERESTING)
                .map(Declaration::id)
                .distinct()
                .count();
    }

    private static String medians(List<TestResult> sorted) {
        List<TestResult> onPaths =
                sorted.stream().filter(test -> !test.reaches().isEmpty()).toList();
        return "Median samples: " + median(sorted)
                + (onPaths.isEmpty()
                        ? ""
                        : ", and " + median(onPaths) + " for the tests that must reach a rare situation")
                + ".";
    }

    private static String median(List<TestResult> sorted) {
        return Figures.count(sorted.get(sorted.size() / 2).sampled());
    }
}
