package dev.markword.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code markword trace} from the runnable jar. The output includes standard error, so a stray warning fails a test.
 */
class TraceIT {
    private static final List<String> DEAD_OWNER = List.of(
            "new a -> biasable epoch=0",
            "T1 touch a -> biased T1 epoch=0",
            "T2 enter a -> thin",
            "T2 exit a -> neutral");

    @TempDir
    Path folder;

    private List<String> trace(String... arguments) throws Exception {
        return KitJar.run(folder, 0, "trace", arguments);
    }

    @Test
    void aFileSavedOnWindowsGivesExactlyTheTraceFormat() throws Exception {
        Files.writeString(
                folder.resolve("my file.txt"), "new a\r\nt1\tTouch a\r\n\r\nT1 end\r\nT2 enter a\r\nT2 exit a", UTF_16);

        assertThat(trace("my file.txt", "--plain")).isEqualTo(DEAD_OWNER);
    }

    @Test
    void jdk17GivesTheSameTrace() throws Exception {
        assertThat(trace("dead-owner", "--plain", "--on", "jvm", "--java", KitJar.jdk(17)))
                .isEqualTo(DEAD_OWNER);
    }

    @Test
    void eachStepShowsItsFieldsAndWhatHappened() throws Exception {
        assertThat(trace("bulk-rebias"))
                .containsSequence(
                        "T2 touch o20 -> neutral",
                        "    0x0000000000000001  hash:0x0 age:0000 bias:0 lock:01",
                        "    revocation 20: bulk rebias, the class moves to epoch 1");
    }

    @Test
    void sideBySideWithJdk17NothingIsMarked() throws Exception {
        assertThat(trace("life-of-a-lock", "--on", "both", "--java", KitJar.jdk(17)))
                .noneMatch(line -> line.startsWith("!"))
                .anyMatch(
                        line -> line.matches(" +revocation 1: T1 loses its bias +\\| +revocation 1: T1 loses its bias"))
                .endsWith("The traces are equal.");
    }

    @Test
    void sideBySideWithJdk25TheDifferencesAreMarkedAndExplained() throws Exception {
        List<String> lines = trace("wake-order", "--on", "both", "--java", KitJar.jdk(25));

        assertThat(lines.get(0)).matches(" +engine +\\| JDK 25.*");
        assertThat(lines)
                .anyMatch(line -> line.matches("! T5 touch a resumes -> inflated +\\| T1 touch a resumes -> inflated"))
                .anyMatch(line -> line.matches("  T3 touch a resumes -> inflated +\\| T3 touch a resumes -> inflated"))
                .contains("Lines that differ, marked with !: 6 of 13.")
                .anyMatch(line -> line.startsWith("Note:") && line.contains("has no biased locking"))
                .anyMatch(line -> line.startsWith("Note:") && line.contains("wakes the oldest"));
    }

    @Test
    void plainOnBothPrintsALineThatDiffersTwice() throws Exception {
        assertThat(trace("contention", "--on", "both", "--plain", "--java", KitJar.jdk(25)))
                .startsWith("< new a -> biasable epoch=0", "> new a -> neutral", "T1 hash a -> neutral hashed");
    }

    @Test
    void examplesCanBeListedAndCopied() throws Exception {
        assertThat(trace("--list")).anyMatch(line -> line.matches("dead-owner +A bias toward a thread .*"));
        Files.write(folder.resolve("copy"), trace("dead-owner", "--source"));

        assertThat(trace("copy", "--plain")).isEqualTo(DEAD_OWNER);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            engine | new a/T1 lock a                                           | line 2: unknown verb 'lock'
            engine | new o1..2000000000                                        | line 1: the range
            engine | new o1..2/T1 enter o1/T2 enter o2/T1 enter o2/T2 enter o1 | line 5: deadlock
            jvm    | new o1..2/T1 enter o1/T2 enter o2/T1 enter o2/T2 enter o1 | line 5: deadlock
            """)
    void aMistakeIsOneLine(String side, String text, String message) throws Exception {
        Files.writeString(folder.resolve("s"), text.replace('/', '\n'));

        assertThat(KitJar.run(folder, 2, "trace", "s", "--on", side))
                .singleElement()
                .asString()
                .startsWith("markword: s, " + message);
    }

    @ParameterizedTest
    @CsvSource({"nothing, neither a file nor an example", "first-lock --java nowhere, there is no JVM at nowhere"})
    void whatIsNotThereIsOneLine(String arguments, String message) throws Exception {
        assertThat(KitJar.run(folder, 2, "trace", arguments.split(" ", -1)))
                .singleElement()
                .asString()
                .contains(message);
    }
}
