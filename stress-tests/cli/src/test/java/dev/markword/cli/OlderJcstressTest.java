package dev.markword.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.markword.fixtures.Budgets;
import dev.markword.results.Status;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Suites that another version of jcstress built run as they are. */
class OlderJcstressTest {
    @TempDir
    Path folder;

    @Test
    void theOldestGivesEachTestItsVerdict() throws Exception {
        givesEachTestItsVerdict("0.11", "shaded");
    }

    @Tag("matrix")
    @ParameterizedTest(name = "{0}, {1}")
    @CsvSource({"0.15, --class-path", "0.15, shaded", "0.15, absent"})
    void givesEachTestItsVerdict(String version, String library) throws Exception {
        String jcstress = jcstress(version);
        Path classes = compile(jcstress);
        List<String> arguments =
                new ArrayList<>(List.of("run", "--suite", classes.toString(), "--budget", Budgets.UNTIL_JUDGED));
        if (library.equals("shaded")) {
            new KitProcess(classes, List.of(tool("jar"), "-J" + KitProcess.QUICK_START, "xf", jcstress, "org"))
                    .await()
                    .expectExit(0);
        } else if (library.startsWith("--")) {
            arguments.addAll(List.of(library, jcstress));
        }
        KitProcess run =
                KitProcess.run(folder, arguments.toArray(String[]::new)).expectExit(1);
        assertThat(run.results().count(Status.PASSED)).isEqualTo(2);
        assertThat(run.seen("Passes")).containsExactly("2");
        assertThat(run.seen("Ends")).containsExactly("TERMINATED");
        assertThat(run.test("Fails").status()).isEqualTo(Status.FAILED);
    }

    @Test
    @Tag("slow")
    void aTestThatCannotBeAdaptedIsNotDropped() throws Exception {
        Path classes = compile(jcstress("0.15"));
        Files.delete(classes.resolve("older/Older$Grades.class"));
        assertThat(KitProcess.run(folder, "list", "--suite", classes.toString())
                        .expectExit(2)
                        .output())
                .contains("older.Older.Fails");
    }

    @Test
    @Tag("slow")
    void withoutACompilerTheErrorHasACommandThatWorks() throws Exception {
        Path classes = compile(jcstress("0.11"));
        Path jre = Files.writeString(folder.resolve("java"), "#!/bin/sh\nexec '" + KitProcess.JAVA + "' \"$@\"\n");
        assumeTrue(jre.toFile().setExecutable(true));
        String error = KitProcess.run(folder, "run", "--suite", classes.toString(), "--java", jre.toString())
                .expectExit(2)
                .output();

        Files.writeString(folder.resolve("sources.txt"), '"' + source() + '"');
        String command = error.split("`", -1)[1].replaceFirst("^javac", "\"\\$0\"");
        new KitProcess(folder, List.of("sh", "-c", command, tool("javac")))
                .await()
                .expectExit(0);
        assertThat(KitProcess.run(folder, "list", "--suite", "classes")
                        .expectExit(0)
                        .output())
                .hasLineCount(3);
    }

    /** In a process of its own, where this JVM's jcstress cannot stand in for the old one. */
    private Path compile(String jcstress) throws Exception {
        Path classes = Files.createDirectory(folder.resolve("old"));
        new KitProcess(
                        folder,
                        List.of(
                                tool("javac"),
                                "-J" + KitProcess.QUICK_START,
                                "-processorpath",
                                jcstress,
                                "-cp",
                                jcstress,
                                "-d",
                                "old",
                                source()))
                .await()
                .expectExit(0);
        return classes;
    }

    private static String source() {
        return Path.of("src/test/suites/older/Older.java").toAbsolutePath().toString();
    }

    private static String jcstress(String version) {
        return Path.of("target/older-jcstress/jcstress-core-" + version + ".jar")
                .toAbsolutePath()
                .toString();
    }

    private static String tool(String name) {
        return Path.of(KitProcess.JAVA).resolveSibling(name).toString();
    }
}
