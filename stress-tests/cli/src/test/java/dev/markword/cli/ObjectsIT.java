package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Repair;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --object}, through the runnable jar. */
class ObjectsIT {
    private static final Path SOURCES = Path.of("src/test/suites/objects").toAbsolutePath();

    @TempDir
    static Path classes;

    @TempDir
    Path folder;

    @BeforeAll
    static void compile() {
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-d",
                                classes.toString(),
                                SOURCES + "/Queues.java",
                                SOURCES + "/Boxes.java"))
                .isZero();
    }

    @Test
    void aFailureIsShrunkAndWrittenAsATestThatTheFixPasses() throws Exception {
        TestResult failed = failure("explore", "field.Queues$BadNoRelease");
        assertThat(failed.reason())
                .startsWith("not linearizable under the memory model: thread ")
                .contains("next() returns 0, but");
        assertThat(failed.output()).containsPattern("^thread 1: [^;\n]+\nthread 2: [^;\n]+\nthread ");
        assertThat(failed.witnesses().get(0).steps())
                .anyMatch(step -> step.stale() && step.source().equals("Queues.java:34"));

        Path test = regressionOf(failed);
        Files.writeString(
                folder.resolve("FixedTest.java"),
                Files.readString(test)
                        .replaceAll("BadNoRelease(Small|Large)Test", "FixedTest")
                        .replace("BadNoRelease", "Good"));
        KitProcess both = kit("explore", "--budget=10m", test.toString(), "FixedTest.java")
                .expectExit(1);
        assertThat(both.results().tests()).extracting(TestResult::status).containsExactly(Status.FAILED, Status.PASSED);
    }

    @Test
    @Tag("slow")
    void aTokenRepeatsItsScenario() throws Exception {
        TestResult failed = failure("explore", "field.Queues$BadTrustsTail");
        KitProcess replay = kit(
                        "explore",
                        "--object=field.Queues$BadTrustsTail",
                        "--replay",
                        failed.witnesses().get(0).token())
                .expectExit(1);
        assertThat(replay.results().tests()).extracting(TestResult::reason).containsExactly(failed.reason());
    }

    @Test
    @Tag("slow")
    void aLostWakeUpIsNotLive() throws Exception {
        TestResult failed = failure("explore", "Boxes$WakesOne");
        assertThat(failed.reason()).startsWith("not live").contains("next() stays blocked");
        kit("explore", "--budget=10m", regressionOf(failed).toString()).expectExit(1);
    }

    @Test
    @Tag("slow")
    void anObjectIsJudgedByAnother() throws Exception {
        assertThat(failure("run", "Boxes$Doubling", "--no-explore", "--like=Boxes$Counter")
                        .reason())
                .startsWith("not linearizable: ")
                .contains("returns 4, but");
    }

    @Test
    @Tag("slow")
    void aPassSaysWhatItCovered() throws Exception {
        KitProcess run = kit("run", "--object=field.Queues$Good", "--budget=1s", "-t", "small")
                .expectExit(0);
        assertThat(run.test("smallScenarios").reason())
                .containsPattern("explored .* of them to the end; sampled \\d+ scenario");
    }

    @Test
    @Tag("slow")
    void aClassThatIsNotDeterministicIsToldSo() throws Exception {
        KitProcess run = kit("run", "--object=Boxes$Dice", "--budget=10m").expectExit(3);
        assertThat(run.results().tests()).allMatch(test -> test.reason().contains("is not deterministic"));
    }

    @Test
    @Tag("slow")
    void aRepairNamesTheLineOrSaysThatNoOrderingMendsIt() throws Exception {
        KitProcess weak = kit(
                        "explore", "--repair", "--object=field.Queues$BadNoRelease", "-t", "small", "--budget=10m")
                .expectExit(1);
        assertThat(weak.results().repairs())
                .containsExactly(new Repair(
                        "Queues.java:57", "AtomicReference.compareAndExchangeAcquire", "acquire", "volatile"));
        KitProcess racy = kit("explore", "--repair", "--object=Boxes$Counter", "-t", "small", "--budget=10m")
                .expectExit(1);
        assertThat(racy.results().repairs()).isEmpty();
        assertThat(racy.output())
                .contains("It needs an interleaving", "No ordering mends Boxes$Counter.smallScenarios");
    }

    @Test
    void refusesAClassWithNoMethod() throws Exception {
        assertThat(kit("run", "--object=Boxes").expectExit(2).output()).contains("--object Boxes has no method");
    }

    private TestResult failure(String command, String object, String... options) throws Exception {
        Stream<String> words = Stream.of(command, "--object", object, "--budget=10m", "--fail-fast");
        return kit(Stream.concat(words, Stream.of(options)).toArray(String[]::new))
                .expectExit(1)
                .results()
                .having(Status.FAILED)
                .get(0);
    }

    private Path regressionOf(TestResult failed) {
        return folder.resolve(failed.output().replaceFirst("(?s).*As a jcstress test: ", ""));
    }

    private KitProcess kit(String... words) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                KitProcess.JAVA,
                KitProcess.QUICK_START,
                "-jar",
                Path.of("target/markword.jar").toAbsolutePath().toString()));
        command.addAll(List.of(words));
        command.add("--class-path=" + classes);
        return new KitProcess(folder, command).await();
    }
}
