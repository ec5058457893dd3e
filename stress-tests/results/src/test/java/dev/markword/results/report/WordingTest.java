package dev.markword.results.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Coverage;
import dev.markword.results.Ending;
import dev.markword.results.Environment;
import dev.markword.results.Execution;
import dev.markword.results.Expectation;
import dev.markword.results.Method;
import dev.markword.results.ModeResult;
import dev.markword.results.Outcome;
import dev.markword.results.RunResults;
import dev.markword.results.Search;
import dev.markword.results.Selection;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.Weakening;
import dev.markword.results.console.RunSummary;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The words that reports choose for what a record holds. */
class WordingTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            stuck in [^,]*                  ; stuck in …
            stuck in .*, on a condition     ; stuck in …, on a condition
            ., 1                            ; …, 1
            [0-2], intact                   ; 0 to 2, intact
            [12], intact                    ; 1 or 2, intact
            true, [1-9]\\d*                 ; true, 1 or more
            false, (?!48\\b)\\d+            ; false, any number but 48
            (true|false), -?\\d+            ; true or false, any number
            \\[1, 2\\]                      ; [1, 2]
            (a(b|c))+x{2}                   ; any of this kind
            [1, 2], -1.5, f(x)              ; [1, 2], -1.5, f(x)
            """)
    void aPatternIsPutIntoWords(String id, String words) {
        assertThat(PatternWords.of(id)).isEqualTo(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            PASSED       ; EXHAUSTED ; no
            PASSED       ; BOUNDED   ; not within the bounds
            PASSED       ; SAMPLED   ; not found, may exist
            INCONCLUSIVE ; EXHAUSTED ; not found, may exist
            """)
    void onlyAnExhaustedSearchSaysNo(Status status, Coverage coverage, String answer) {
        assertThat(OutcomeTable.lines(explored(status, coverage), 9).get(1))
                .matches(" +0 +" + answer + " +forbidden *");
    }

    @Test
    void theConsoleOfARunThatOnlyExploredNeverSpeaksOfSamples() {
        assertThat(String.join("\n", RunSummary.lines(run(), Path.of("results"), true)))
                .contains("Explored: partly, in 200 executions", "1 partly explored", "in a partial search")
                .doesNotContainIgnoringCase("sampl");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            0             ; 200 executions
            150           ; 200 executions of perhaps 1,000
            31000         ; 200 executions of perhaps 100,000
            5000000000000 ; 200 executions of too many to finish
            """)
    void aPartialSearchSaysHowLargeTheWholeIs(long whole, String end) {
        Search first = new Search(List.of(), 1, 150, Coverage.SAMPLED, "", "", 17);
        assertThat(first.plus(new Search(List.of(), 2, 50, Coverage.SAMPLED, "", "", whole))
                        .sentence())
                .isEqualTo("Explored: partly, in " + end);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            out/old new/results.json main.json ; old|new|main.json
            x86/17/results arm/17/results b    ; x86/17/results|arm/17/results|b
            a ./a/results.json                 ; a (run 1)|a (run 2)
            results                            ; JDK 17, amd64
            """)
    void severalRunsAreNamedByTheirFolders(String origins, String labels) {
        List<Path> paths = Stream.of(origins.split(" ")).map(Path::of).toList();
        assertThat(LabelledRun.all(paths.stream().map(path -> run()).toList(), paths))
                .extracting(LabelledRun::label)
                .containsExactly(labels.split("\\|"));
    }

    private static Judgement run() {
        return new Judgement(new RunResults(
                new Environment("", "amd64", "", 0, "17", "", List.of(), ""),
                Selection.ALL,
                new Execution("", 0, 0, false, Ending.COMPLETE, Method.EXPLORE),
                List.of(explored(Status.PASSED, Coverage.SAMPLED)),
                null,
                List.of(new Weakening("a", "Race.java:1", "write x", "release", "opaque", 2, 1, 0, "", null))));
    }

    private static TestResult explored(Status status, Coverage coverage) {
        String bounds = "an execution of more than 63 threads is only sampled";
        return TestResult.builder("a.Race", status)
                .samples(200)
                .outcomes(List.of(
                        new Outcome("0", 0, Expectation.FORBIDDEN, ""),
                        new Outcome("1", 200, Expectation.ACCEPTABLE, "")))
                .modes(List.of(new ModeResult(
                        ModeResult.EXPLORE, List.of(), List.of(), false, 200, 1, Map.of("1", 200L), Map.of())))
                .searches(List.of(new Search(List.of(), 1, 200, coverage, bounds, "")))
                .build();
    }
}
