package dev.markword.results.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Declaration;
import dev.markword.results.Ending;
import dev.markword.results.Environment;
import dev.markword.results.Execution;
import dev.markword.results.Expectation;
import dev.markword.results.Grading;
import dev.markword.results.RunResults;
import dev.markword.results.Selection;
import dev.markword.results.Source;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.report.Judgement;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RunSummaryTest {
    private static final int SCREEN_LINES = 24;

    @Test
    void aLargePassingRunIsOneScreenThatSaysWhatWasShown() {
        assertThat(printed(tests(500, Status.PASSED), false))
                .hasSizeLessThan(SCREEN_LINES)
                .containsSubsequence(
                        "Interesting outcomes: 250 of the 500 that the tests declare appeared.",
                        "Median samples: 1,250. Most thinly sampled:",
                        "        1,000  a.PASSED0")
                .anyMatch(line -> line.contains("index.html"))
                .last()
                .asString()
                .startsWith("PASSED: 500 passed")
                .endsWith("; only sampled on x86-64, which hides most reorderings: add --explore");
    }

    @Test
    void verbosePrintsEveryTest() {
        assertThat(printed(tests(21, Status.PASSED), true)).contains("passed a.PASSED0", "passed a.PASSED20");
    }

    @Test
    void theLastScreenNamesEveryKindOfTroubleHoweverMuchThereIs() {
        List<String> lines = printed(
                Stream.of(Status.values())
                        .flatMap(status -> tests(100, status).stream())
                        .toList(),
                false);
        assertThat(lines.subList(lines.size() - SCREEN_LINES, lines.size()))
                .contains(
                        "FAILED a.FAILED0",
                        "inconclusive a.INCONCLUSIVE0",
                        "skipped a.SKIPPED0",
                        "... and 197 more failing")
                .anyMatch(line -> line.startsWith("Interesting outcomes"));
    }

    @Test
    void aRunThatStoppedAtAFailureLeadsWithTheSimplestAndCountsTheRest() {
        List<TestResult> tests = new ArrayList<>(tests(3, Status.INCONCLUSIVE));
        tests.add(TestResult.builder("a.Long", Status.FAILED)
                .source(new Source("int a, b, c;", List.of()))
                .build());
        tests.add(TestResult.builder("a.Short", Status.FAILED)
                .source(new Source("int a;", List.of()))
                .build());
        assertThat(printed(tests, Ending.FAIL_FAST, false))
                .startsWith("", "FAILED a.Short")
                .contains("3 tests did not run, or not for long enough to pass.")
                .noneMatch(line -> line.contains("INCONCLUSIVE0"));
    }

    private static List<TestResult> tests(int count, Status status) {
        List<Declaration> declared = List.of(
                new Declaration("0", Expectation.ACCEPTABLE, ""),
                new Declaration("1", Expectation.ACCEPTABLE_INTERESTING, ""));
        return IntStream.range(0, count)
                .mapToObj(i -> TestResult.builder("a." + status + i, status)
                        .samples(1000 + i)
                        .declared(declared)
                        .outcomes(Grading.table(declared, Map.of(String.valueOf(i % 2), 1000L + i)))
                        .build())
                .toList();
    }

    private static List<String> printed(List<TestResult> tests, boolean verbose) {
        return printed(tests, Ending.COMPLETE, verbose);
    }

    private static List<String> printed(List<TestResult> tests, Ending ending, boolean verbose) {
        Environment unknown = new Environment("", "amd64", "", 0, "", "", List.of(), "");
        RunResults results = new RunResults(unknown, Selection.ALL, new Execution("", 0, 0, false, ending), tests);
        return RunSummary.lines(new Judgement(results), Path.of("results"), verbose, Map.of());
    }
}
