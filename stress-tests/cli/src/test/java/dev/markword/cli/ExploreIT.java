package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.fixtures.Budgets;
import dev.markword.results.Coverage;
import dev.markword.results.ResultsFile;
import dev.markword.results.Search;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.Witness;
import dev.markword.results.report.WitnessText;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code markword explore} and {@code run --explore}, from the runnable jar. */
class ExploreIT {
    @TempDir
    static Path shared;

    @TempDir
    Path folder;

    private static KitProcess all;

    /** Returns the run that several tests share. The first of them starts it, as the slow tests have no use for it. */
    private static KitProcess all() throws Exception {
        if (all == null) {
            all = markword(shared, "explore", "--budget", "10m", "--seed", "7");
        }
        return all.expectExit(1);
    }

    @Test
    void aMissingOrderingFailsWithTheExecutionThatShowsIt() throws Exception {
        TestResult test = all().test("TooWeak");
        assertThat(test.status()).isEqualTo(Status.FAILED);
        assertThat(test.rerun()).contains(" explore ", "--seed 7");
        Witness witness = WitnessText.ofFailure(test).orElseThrow();
        assertThat(witness.outcome()).isEqualTo("1, 0");
        assertThat(witness.steps())
                .filteredOn(Witness.Step::stale)
                .singleElement()
                .matches(step -> step.location().endsWith("data")
                        && step.thread().equals("reader")
                        && step.source().startsWith("Ordering.java:"));
        Witness.Step flag = witness.steps().stream()
                .filter(step -> step.mode().equals("acquire"))
                .findFirst()
                .orElseThrow();
        assertThat(witness.steps().get(flag.sees() - 1).mode()).isEqualTo("opaque");
        assertThat(all().output()).contains("Witness of outcome 1, 0", "STALE", "Replay: " + witness.replay());
    }

    @Test
    void aSoundTestIsExhaustedAndClaimsNoFrequency() throws Exception {
        TestResult test = all().test("Sound");
        assertThat(test.status()).isEqualTo(Status.PASSED);
        assertThat(test.searches()).extracting(Search::coverage).containsExactly(Coverage.EXHAUSTED);
        assertThat(test.witnesses()).extracting(Witness::outcome).containsExactly("0, 0", "1, 42");
        assertThat(test.sampled()).isZero();
        assertThat(all().output()).doesNotContain("rarer than", "%");
    }

    @Test
    void aDeadlockIsAnErrorAndWhatCannotBeControlledIsInconclusive() throws Exception {
        assertThat(all().test("Deadlocks").status()).isEqualTo(Status.ERROR);
        assertThat(all().test("Deadlocks").witnesses())
                .anyMatch(witness -> witness.finding().equals("deadlock"));
        assertThat(all().test("AsksTheCollector").status()).isEqualTo(Status.INCONCLUSIVE);
        assertThat(all().test("AsksTheCollector").reason())
                .contains("Runtime.freeMemory")
                .containsPattern("Ordering.java:\\d+");
    }

    @Test
    void thePrintedCommandReplaysTheSameStepsAlsoUnderADebugger() throws Exception {
        Witness witness = WitnessText.ofFailure(all().test("TooWeak")).orElseThrow();
        String debugger = " -- -agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0";
        new KitProcess(shared, List.of("sh", "-c", witness.replay() + debugger))
                .await()
                .expectExit(1);
        TestResult again =
                ResultsFile.read(shared.resolve("results/rerun")).tests().get(0);
        assertThat(again.samples()).isOne();
        assertThat(WitnessText.ofFailure(again).orElseThrow().steps()).isEqualTo(witness.steps());
    }

    @Test
    @Tag("slow")
    void testsSeeNothingOfEachOtherThoughTheyShareAJvm() throws Exception {
        KitProcess run = KitJar.start(
                        folder,
                        Stream.of(
                                "explore",
                                "--suite",
                                Suites.compiled("parity"),
                                "-t",
                                "AHooks|BSees|CTurns",
                                "-c",
                                "1",
                                "--budget",
                                "10m"))
                .await();
        assertThat(run.results().tests())
                .extracting(TestResult::status)
                .containsExactly(Status.PASSED, Status.PASSED, Status.FAILED);
    }

    @Test
    @Tag("slow")
    void aFailureThatAnEarlierTestCausedIsClearedInANewJvm() throws Exception {
        KitProcess run = KitJar.start(
                        folder, Stream.of("explore", "--suite", Suites.compiled("leaky"), "-c", "1", "--budget", "10m"))
                .await();
        assertThat(run.expectExit(0).seen("Second")).containsExactly("false");
    }

    @Test
    void refusesWhatIsNoToken() throws Exception {
        assertThat(markword(folder, "explore", "--replay", "nonsense")
                        .expectExit(2)
                        .output())
                .contains("is not a replay token");
    }

    @Test
    void weakeningListsByLineWhatATestNeeds() throws Exception {
        KitProcess run = markword(folder, "explore", "-t", "Sound", "--weaken", "--budget", "10m")
                .expectExit(0);
        List<String> source = Files.readAllLines(Path.of("src/test/suites/ordering/Ordering.java"));
        assertThat(run.results().weakenings()).hasSize(3).allSatisfy(one -> {
            assertThat(source.get(Integer.parseInt(one.source().replaceFirst(".*:", "")) - 1))
                    .endsWith(one.needed() ? "// needed" : "// needless");
            assertThat(one.witness() != null).isEqualTo(one.needed());
        });
        assertThat(run.output()).contains("Orderings: 2 needed, 1 that no test noticed.");
    }

    @Test
    @Tag("slow")
    void besideSamplingTheCountsStayApartAndAnObstacleIsANote() throws Exception {
        KitProcess run = markword(
                        folder, "run", "--explore", "-t", "Lesson|AsksTheCollector", "--budget", Budgets.UNTIL_JUDGED)
                .expectExit(0);
        TestResult lesson = run.test("Lesson");
        assertThat(lesson.explored("1, 0")).isPositive();
        assertThat(lesson.sampled()).isPositive().isEqualTo(lesson.samples() - lesson.explored());
        assertThat(run.test("AsksTheCollector").reason()).startsWith("not explored: ");
        assertThat(run.output()).containsPattern("Seen on this machine +Share +Allowed by the model");
    }

    @Test
    @Tag("slow")
    void cleanSamplesDoNotClearAFailureThatTheExplorerLeftInDoubt() throws Exception {
        KitProcess run = KitJar.start(
                        folder,
                        Stream.of(
                                "run",
                                "--explore",
                                "--suite",
                                Suites.compiled("doubtful"),
                                "--jvm-arg=-Dmarkword.steps=300000",
                                "--budget",
                                Budgets.UNTIL_JUDGED))
                .await();
        assertThat(run.expectExit(3).test("Doubtful").reason()).startsWith("an execution gave \"false\"");
    }

    @Test
    @Tag("slow")
    void shardsMergeAndServeAsABaseline() throws Exception {
        for (int shard = 1; shard <= 2; shard++) {
            markword(
                            folder,
                            "explore",
                            "-t",
                            "Sound|Lesson",
                            "--shard",
                            shard + "/2",
                            "--out",
                            "s" + shard,
                            "--budget",
                            "10m")
                    .expectExit(0);
        }
        KitJar.run(folder, 0, "merge", "s1", "s2", "--out", "whole");
        assertThat(ResultsFile.read(folder.resolve("whole")).tests())
                .hasSize(2)
                .allMatch(test -> !test.witnesses().isEmpty());
        assertThat(markword(
                                folder,
                                "explore",
                                "-t",
                                "Sound|TooWeak",
                                "--baseline",
                                "whole/results.json",
                                "--budget",
                                "10m")
                        .expectExit(1)
                        .output())
                .contains("REGRESSION new failure: ordering.Ordering.TooWeak");
    }

    private static KitProcess markword(Path folder, String... arguments) throws Exception {
        return KitJar.start(
                        folder, Stream.concat(Stream.of(arguments), Stream.of("--suite", Suites.compiled("ordering"))))
                .await();
    }
}
