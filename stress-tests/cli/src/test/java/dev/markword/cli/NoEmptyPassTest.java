package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.LitmusCell;
import dev.markword.results.ModeResult;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One run of tests that declare paths, forks and preconditions. */
class NoEmptyPassTest {
    @TempDir
    static Path folder;

    private static KitProcess run;

    @BeforeAll
    static void runDeclared() throws Exception {
        run = KitProcess.start(folder, "run", "--suite", Suites.compiled("declared"), "--budget", "1h")
                .stopWhen(results -> KitProcess.noTestLacksTime(results) && results.count(Status.PASSED) == 2);
    }

    @Test
    void aPathMustBeReachedInEachFork() {
        TestResult test = run.test("InOneForkOnly");
        assertThat(test.status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(test.reason()).isEqualTo("no sample reached here with -Dfork=7");
        assertThat(test.paths().get("here")).isPositive().isLessThan(test.samples());
    }

    @Test
    void recordsHowManySamplesTookThePath() {
        TestResult test = run.test("InBothForks");
        assertThat(test.status()).isEqualTo(Status.PASSED);
        assertThat(test.paths()).containsExactly(Map.entry("here", test.samples()));
        assertThat(run.seen("InBothForks")).containsExactly("0", "7");
        assertThat(test.family()).isEqualTo("forks");
        assertThat(test.litmus()).isEqualTo(new LitmusCell("shape", "none", "7"));
    }

    @Test
    void aTestThatMissedItsPathIsRetriedBeforeAnyOtherMode() {
        TestResult test = run.test("OnlyWithMoreTime");
        assertThat(test.status()).isEqualTo(Status.PASSED);
        ModeResult first = test.modes().get(0);
        assertThat(first.mode()).isEqualTo("default");
        assertThat(first.paths().get("late")).isPositive().isLessThan(first.samples());
    }

    @Test
    void skipsStateTheirReason() throws IOException {
        assertThat(run.test("UnknownFlag").status()).isEqualTo(Status.SKIPPED);
        assertThat(run.test("UnknownFlag").reason()).contains("NoSuchFlag");
        assertThat(run.test("Skipped").samples()).isZero();
        assertThat(run.output()).contains("skipped declared.Declared.Skipped: needs a unicorn");
    }
}
