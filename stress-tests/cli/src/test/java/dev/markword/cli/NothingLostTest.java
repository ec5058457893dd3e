package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.markword.fixtures.Budgets;
import dev.markword.results.Ending;
import dev.markword.results.Execution;
import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.runner.request.RunRequest;
import dev.markword.runner.run.RunListener;
import dev.markword.runner.run.StressRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One run of tests that go wrong in every way. */
@Tag("slow")
@Isolated("a hang is told by CPU time, which must fit the budget")
class NothingLostTest {
    @TempDir
    static Path folder;

    private static KitProcess run;

    @BeforeAll
    static void runFaulty() throws Exception {
        String suite = Suites.jar("faulty", folder.resolve("it's $a suite.jar"), files -> {});
        run = KitProcess.timed(folder, "run", "--suite", suite, "--budget", Budgets.typed(26), "--jvm-arg=-Xmx64m");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Forbidden  | FAILED | forbidden outcome 2      | ''
            Undeclared | FAILED | undeclared outcome 2     | ''
            NeverEnds  | FAILED | forbidden outcome STALE  | Faulty$NeverEnds.loop
            Hangs      | ERROR  | hung                     | Faulty$Hangs.faulty
            Throws     | ERROR  | planted                  | Faulty$Throws.faulty
            Leaks      | ERROR  | OutOfMemoryError         | Java heap space
            Exits      | ERROR  | exited with code 0       | last words
            Crashes    | ERROR  | exited with code         | A fatal error has been detected
            """)
    void isRecordedWithItsEvidence(String name, Status status, String reason, String evidence) throws IOException {
        TestResult test = run.test(name);
        assertThat(test.status()).as(run.output()).isEqualTo(status);
        assertThat(test.reason()).contains(reason);
        assertThat(test.output()).contains(evidence);
        assertThat(run.output()).contains(evidence, "Rerun: " + test.rerun());
    }

    @Test
    void theRestStillRunWithinTheBudget() throws IOException {
        run.expectExit(1);
        assertThat(run.test("Wholesome").status()).isEqualTo(Status.PASSED);
        Execution execution = run.results().run();
        assertThat(execution.elapsedMillis()).isLessThan(execution.budgetMillis() * 11 / 10);
    }

    @Test
    void thePrintedCommandRerunsTheFailureAndKeepsTheFirstResults() throws Exception {
        assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "needs a POSIX shell");
        new KitProcess(folder, List.of("/bin/sh", "-c", run.test("Forbidden").rerun()))
                .await()
                .expectExit(1);
        RunResults again = ResultsFile.read(folder.resolve("results/rerun"));
        assertThat(again.tests()).extracting(TestResult::name).containsExactly("faulty.Faulty.Forbidden");
        assertThat(again.environment().jvmFlags()).containsExactly("-Xmx64m");
        assertThat(run.results().tests()).hasSize(9);
    }

    @Test
    void aBreakdownOfTheRunnerStillWritesEveryOutput(@TempDir Path out) {
        RunRequest request = new RunRequest()
                .suite(Suites.compiled("faulty"))
                .filter(List.of("Forbidden"))
                .budget(Duration.ofHours(1))
                .out(out);
        RunListener broken = new RunListener() {
            @Override
            public void failed(TestResult test) {
                throw new IllegalStateException("planted");
            }
        };
        assertThatThrownBy(() -> StressRun.run(request, broken)).hasRootCauseMessage("planted");
        assertThat(ResultsFile.read(out).run().ending()).isEqualTo(Ending.INTERRUPTED);
        assertThat(out.resolve("junit.xml")).content().contains("forbidden outcome 2");
    }

    @Test
    void failFastStopsAtTheFirstFailure(@TempDir Path other) throws Exception {
        KitProcess fast = KitProcess.run(
                other,
                "run",
                "--suite",
                Suites.compiled("faulty"),
                "-t",
                "Forbidden|Wholesome",
                "--budget",
                "1h",
                "--fail-fast");
        fast.expectExit(1);
        assertThat(fast.results().run().ending()).isEqualTo(Ending.FAIL_FAST);
        assertThat(fast.test("Wholesome").status()).isEqualTo(Status.INCONCLUSIVE);
    }
}
