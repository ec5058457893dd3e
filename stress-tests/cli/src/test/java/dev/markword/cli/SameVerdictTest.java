package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.fixtures.Budgets;
import dev.markword.results.ModeResult;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where jcstress's own runner has a verdict, the kit's is the same, or inconclusive. */
class SameVerdictTest {
    @TempDir
    static Path shared;

    private static String suite;
    private static KitProcess run;

    @BeforeAll
    static void packTheSuite() throws IOException {
        suite = Suites.jar("parity", shared.resolve("parity.jar"), files -> files.remove("parity/Parity$Newer.class"));
    }

    /** Returns the run that several tests share. The first of them starts it, as the slow tests have no use for it. */
    private static KitProcess quickOnes() throws Exception {
        if (run != null) {
            return run;
        }
        List<String> command = new ArrayList<>(KitProcess.command(
                2, "run", "--suite", suite, "--exclude", "[.]Slow$", "--exclude", "Deep", "--budget", "1h"));
        command.add(1, "-ea");
        run = new KitProcess(shared, command).stopWhen(KitProcess::noTestLacksTime);
        return run;
    }

    @ParameterizedTest
    @CsvSource({
        "AHooksAndReadsTheSwitch, PASSED",
        "BSeesNoHook, PASSED",
        "CTurnsTheSwitchOn, FAILED",
        "FailsLateAfterASlowStart, FAILED",
        "HasALargeState, PASSED",
        "OverridesItsDefault, FAILED",
        "NeedsAMissingApi, SKIPPED",
        "MissesAnApiLate, INCONCLUSIVE",
        "AssertsUnderTheLaunchersFlag, ERROR",
        "ThrowsLate, FAILED"
    })
    void judges(String test, Status expected) throws Exception {
        assertThat(quickOnes().test(test).status()).as(quickOnes().output()).isEqualTo(expected);
    }

    @Test
    @Tag("slow")
    void aSuiteOnTheKitsClassPathSharesNoJvmEither(@TempDir Path folder) throws Exception {
        List<String> command = new ArrayList<>(
                KitProcess.command(2, "run", "-t", "^parity.*(AHooks|BSees)", "--budget", Budgets.UNTIL_JUDGED));
        command.set(command.indexOf("-cp") + 1, suite + File.pathSeparator + System.getProperty("java.class.path"));
        assertThat(new KitProcess(folder, command).await().expectExit(0).seen("BSeesNoHook"))
                .containsExactly("false");
    }

    @Test
    void aSkipNamesWhatIsMissing() throws Exception {
        assertThat(quickOnes().test("NeedsAMissingApi").reason()).contains("Parity$Newer", "--class-path");
    }

    @Test
    @Tag("slow")
    void aDeepForkThatIsCutOffWhileItHangsIsNoPass(@TempDir Path folder) throws Exception {
        try (KitProcess deep = KitProcess.start(folder, "run", "--suite", suite, "-t", "Deep", "--deep", "-c", "1")) {
            // A signal cuts the fork off as the end of a budget does, and at a moment that the test can choose.
            KitProcess.awaitThat("the second fork hangs", () -> Files.exists(folder.resolve("hanging")));
            deep.handle().destroy();
            TestResult test = deep.await().test("HangsInTheSecondDeepFork");
            assertThat(test.modes()).anyMatch(ModeResult::deep);
            assertThat(test.status()).isEqualTo(Status.INCONCLUSIVE);
            assertThat(test.reason()).contains("a fork had not ended");
        }
    }
}
