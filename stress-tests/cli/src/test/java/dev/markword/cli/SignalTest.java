package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Ending;
import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import dev.markword.results.Status;
import dev.markword.results.report.Outputs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@EnabledOnOs(value = OS.LINUX, disabledReason = "sends signals, and reads /proc")
@Tag("slow")
class SignalTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"TERM, '', 143", "INT, -, 130", "KILL, '', 137"})
    void leavesTheResultsSoFarAndNoJvm(String signal, String toGroup, int exit) throws Exception {
        // Ctrl-C signals a process group, so the run gets one of its own. A background job inherits SIGINT ignored.
        List<String> command = new ArrayList<>(List.of("setsid", "env", "--default-signal=INT"));
        command.addAll(KitProcess.command(
                2, "run", "--suite", Suites.compiled("faulty"), "-t", "Forbidden|Hangs", "--budget", "1h"));
        try (KitProcess run = new KitProcess(folder, command)) {
            run.awaitResults(results -> results.count(Status.FAILED) == 1);
            ProcessHandle fork = run.handle().children().findFirst().orElseThrow();
            assertThat(kill(signal, toGroup + run.handle().pid())).isTrue();
            run.await().expectExit(exit);

            KitProcess.awaitThat("the fork is gone", () -> fork.info().command().isEmpty());
            assertThat(run.results().run().ending()).isEqualTo(Ending.INTERRUPTED);
            assertThat(run.test("Forbidden").status()).isEqualTo(Status.FAILED);
            assertThat(run.test("Hangs").status()).isEqualTo(Status.INCONCLUSIVE);
            assertThat(Files.readString(folder.resolve("results/junit.xml")).contains("forbidden outcome 2"))
                    .isEqualTo(!signal.equals("KILL"));
        }
    }

    @ParameterizedTest
    @CsvSource({"old.json, INTERRUPTED", "results, COMPLETE"})
    void aSignalBeforeTheFirstTestReplacesOldOutputsButNotTheBaseline(String baseline, Ending onDisk) throws Exception {
        RunResults green = ResultsFile.read(Path.of("src/test/resources/results/format-1.json"));
        Outputs.write(green, folder.resolve("results"));
        ResultsFile.write(green, folder.resolve("old.json"));
        Path neverReady = Files.writeString(folder.resolve("java"), "#!/bin/sh\nread lifeline\n");
        assertThat(neverReady.toFile().setExecutable(true)).isTrue();
        try (KitProcess run = KitProcess.start(
                folder,
                "run",
                "--suite",
                Suites.compiled("settings"),
                "--java",
                neverReady.toString(),
                "--baseline",
                baseline)) {
            KitProcess.awaitThat(
                    "the preflight runs", () -> run.handle().children().count() > 0);
            run.handle().destroy();
            run.await().expectExit(143);
            assertThat(folder.resolve("results/junit.xml")).content().contains("the run was interrupted");
            assertThat(run.results().run().ending()).isEqualTo(onDisk);
        }
    }

    @Test
    void aSlowTestThatGetsNoCpuForAWhileIsNotAHang() throws Exception {
        // The stop below then lasts 9 s, short of the 10 s for which a JVM may be silent, and leaves 15 s for a sample.
        String budget = "24s";
        try (KitProcess run = KitProcess.start(
                folder, "run", "--suite", Suites.compiled("settings"), "-t", "Slow", "--budget", budget)) {
            run.awaitResults(results -> true);
            String fork = freezeAFork(run);
            // Longer than the patience of such a run, which is at most a third of its budget.
            Thread.sleep(run.results().run().budgetMillis() * 3 / 8);
            long before = run.test("Slow").samples();
            assertThat(kill("CONT", fork)).isTrue();

            run.stopWhen(results -> results.tests().get(0).samples() > before);
            assertThat(run.test("Slow").status()).isEqualTo(Status.INCONCLUSIVE);
            assertThat(run.test("Slow").reason()).startsWith("starved: ");
        }
    }

    /** Stops a fork in which an actor runs, and returns its id. One that ends just then is passed over. */
    private static String freezeAFork(KitProcess run) throws Exception {
        List<String> frozen = new ArrayList<>();
        KitProcess.awaitThat("an actor is stopped", () -> {
            for (ProcessHandle fork : run.handle().children().toList()) {
                String id = Long.toString(fork.pid());
                if (hasActor(fork) && kill("STOP", id)) {
                    if (hasActor(fork)) {
                        return frozen.add(id);
                    }
                    kill("CONT", id);
                }
            }
            return false;
        });
        return frozen.get(0);
    }

    private static boolean hasActor(ProcessHandle jvm) {
        try (Stream<Path> threads = Files.list(Path.of("/proc/" + jvm.pid() + "/task"))) {
            for (Path thread : threads.toList()) {
                if (Files.readString(thread.resolve("comm")).startsWith("Jcstress")) {
                    return true;
                }
            }
            return false;
        } catch (IOException | UncheckedIOException threadEnded) {
            return false;
        }
    }

    private static boolean kill(String signal, String target) throws Exception {
        return new ProcessBuilder("sh", "-c", "kill -s " + signal + " -- " + target)
                        .start()
                        .waitFor()
                == 0;
    }
}
