package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.markword.fixtures.Budgets;
import dev.markword.results.ModeResult;
import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class RunOptionsTest {
    @TempDir
    Path folder;

    @Test
    void theJvmTheFlagsAndTheLockReachTheForks() throws Exception {
        int other = Runtime.version().feature() == 17 ? 25 : 17;
        String home = System.getenv("JDK" + other + "_HOME");
        int feature = home == null ? Runtime.version().feature() : other;
        KitProcess run = KitProcess.run(
                folder,
                "run",
                "--suite",
                Suites.compiled("settings"),
                "-t",
                "Properties",
                "--budget",
                Budgets.UNTIL_JUDGED,
                "--java",
                home == null ? KitProcess.JAVA : home,
                "--lock",
                "locks.Locks$Good",
                "--class-path",
                Suites.compiled("locks"),
                "--jvm-arg",
                "-Done=a b",
                "--",
                "-Dother=c");

        assertThat(run.expectExit(0).seen("Properties")).containsExactly(feature + " a b c locks.Locks$Good");
        assertThat(run.results().environment().javaVersion()).startsWith(Integer.toString(feature));
        assertThat(run.results().environment().jvmFlags()).containsExactly("-Done=a b", "-Dother=c");
    }

    @Test
    void aTestThatVanishedSinceTheBaselineFailsTheRun() throws Exception {
        String[] skipped = {"run", "--suite", Suites.compiled("declared"), "-t", "Skipped"};
        RunResults first = KitProcess.run(folder, skipped).expectExit(0).results();
        List<TestResult> tests = new ArrayList<>(first.tests());
        tests.add(TestResult.builder("declared.AlsoSkipped", Status.PASSED)
                .samples(1)
                .build());
        ResultsFile.write(
                new RunResults(first.environment(), first.selection(), first.run(), tests),
                folder.resolve("results/results.json"));

        String[] again = Stream.concat(Stream.of(skipped), Stream.of("--baseline", "results/results.json"))
                .toArray(String[]::new);
        assertThat(KitProcess.run(folder, again).expectExit(1).output())
                .contains("declared.AlsoSkipped", "regressed against the baseline");
    }

    @Test
    void shardsSplitTheSelectionAndRunWhatTheyList() throws Exception {
        String suite = Suites.compiled("faulty");
        List<String> all = KitProcess.run(folder, "list", "--suite", suite)
                .expectExit(0)
                .output()
                .lines()
                .toList();
        assertThat(all).hasSize(9).isSorted().contains("faulty.Faulty.Hangs");
        assertThat(KitProcess.run(folder, "list", "--suite", suite, "--shard", "1/4")
                        .output()
                        .lines())
                .containsExactly(all.get(0), all.get(4), all.get(8));

        RunResults second = KitProcess.run(folder, "run", "--suite", suite, "--shard", "2/9")
                .results();
        assertThat(second.tests()).extracting(TestResult::name).containsExactly(all.get(1));
        assertThat(second.selection().otherShards()).hasSize(8);
    }

    @Test
    void aTerminalGetsABar() throws Exception {
        assumeTrue(
                System.getProperty("os.name").equals("Linux") && Files.exists(Path.of("/usr/bin/script")),
                "needs script(1)");
        String command = KitProcess.command(2, "run", "--suite", Suites.compiled("ten"), "--budget", "1h").stream()
                .collect(Collectors.joining("' '", "TERM=xterm exec '", "'"));
        try (KitProcess script = new KitProcess(folder, List.of("script", "-qefc", command, "/dev/null"))) {
            try {
                KitProcess.awaitThat("there is progress", () -> script.output().contains("samples"));
                assertThat(script.output()).containsPattern("\r\\[[#-]{16}] \\d+:\\d\\d/60:00 ");
            } finally {
                script.handle().descendants().forEach(ProcessHandle::destroyForcibly);
            }
        }
    }

    @Test
    void deepAddsTheForksOfJcstressToTheRecord() throws Exception {
        // The name of a class is also that of a file, which not every locale can spell.
        String name = "UTF-8".equals(System.getProperty("sun.jnu.encoding")) ? "Größe" : "Size";
        String source = Files.readString(Path.of("src/test/suites/settings/Settings.java"))
                .replace("class Properties", "class " + name);
        Path suite =
                Suites.compile(Files.writeString(folder.resolve("Settings.java"), source), folder.resolve("classes"));
        try (KitProcess run = KitProcess.start(
                folder, "run", "--suite", suite.toString(), "-t", name, "--deep", "--jvm-arg=-Done=deep")) {
            run.awaitResults(results -> results.tests().get(0).modes().size() > 1);
            List<ProcessHandle> jvms = run.handle().descendants().toList();
            run.handle().destroy();
            run.await();

            KitProcess.awaitThat(
                    "its JVMs are gone",
                    () -> jvms.stream().allMatch(jvm -> jvm.info().command().isEmpty()));
            assertThat(run.results().run().deep()).isTrue();
            ModeResult cell = run.test(name).modes().get(1);
            assertThat(cell.mode()).matches("jcstress (interpreter|C1|C2)");
            assertThat(cell.outcomes().keySet()).singleElement().asString().contains(" deep ");
        }
    }
}
