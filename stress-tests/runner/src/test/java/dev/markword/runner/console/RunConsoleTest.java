package dev.markword.runner.console;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.runner.RunOutcome;
import dev.markword.runner.results.Ending;
import dev.markword.runner.results.Environment;
import dev.markword.runner.results.Execution;
import dev.markword.runner.results.RunResults;
import dev.markword.runner.results.Selection;
import dev.markword.runner.results.Status;
import dev.markword.runner.results.TestResult;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RunConsoleTest {
    @Test
    void verbosePrintsEveryTestOfALargeSelection() {
        assertThat(printed(false)).contains("20 more tests passed").doesNotContain("passed a.T20");
        assertThat(printed(true)).contains("passed a.T0", "passed a.T20").doesNotContain("more tests");
    }

    private static String printed(boolean verbose) {
        List<TestResult> tests = IntStream.range(0, 21)
                .mapToObj(i ->
                        TestResult.builder("a.T" + i, Status.PASSED).samples(1).build())
                .toList();
        Environment unknown = new Environment("", "", "", 0, "", "", List.of(), "");
        RunResults results =
                new RunResults(unknown, Selection.ALL, new Execution("", 0, 0, false, Ending.COMPLETE), tests);
        StringWriter text = new StringWriter();
        new RunConsole(new PrintWriter(text), false, Path.of("results"), verbose)
                .finished(new RunOutcome(results, Optional.empty()));
        return text.toString();
    }
}
