package dev.markword.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each bad input gets one line and exit 2, and no test runs. */
class BadRunInputTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            -t (                            | -t '(' is not a regular expression
            -t NoSuchTest                   | -t 'NoSuchTest' matches no test
            --budget 5                      | --budget '5' is not a duration
            --shard 0/2                     | --shard '0/2' is not a shard
            --suite missing.jar             | missing.jar does not exist
            --suite a-file                  | a-file is not a readable jar or folder
            --out a-file/results            | a-file
            --baseline a-file               | a-file is truncated
            --java a-file                   | --java a-file is not a JVM
            --jvm-arg=-XX:+NoSuchFlag       | Unrecognized VM option 'NoSuchFlag'
            LostUpdate                      | select tests with -t
            --exclude (                     | --exclude '(' is not a regular expression
            --exclude .                     | --exclude '.' leaves no test
            -c 0                            | -c 0 is out of range
            -p results.bin.gz               | `markword report`
            -- --add-opens                  | --add-opens has no value
            -fail-fast                      | two dashes
            --explore --no-explore          | contradict
            --bugdet 5m                     | Unknown option
            --lock no.Such                  | --lock no.Such was not found
            --lock java.lang.Object         | is neither a java.util.concurrent.locks.Lock nor a Supplier<Lock>
            --permits 2                     | --permits has nothing to count
            --lock no.Such --permits 0      | --permits 0 is below 1
            --lock java.util.concurrent.locks.ReentrantReadWriteLock --permits 2 | is a ReadWriteLock, which has no permits
            --lock locks.Locks$NeedsArgument| has no public no-argument constructor
            --lock locks.Locks$Throwing     | threw java.lang.IllegalStateException: planted
            --lock locks.Locks$SuppliesText | supplies a java.lang.String, which is not a Lock
            """)
    void refusesAnOption(String arguments, String message) throws Exception {
        String file = Files.writeString(folder.resolve("a-file"), "{\"format\": 1, \"tests\": [")
                .toString();
        assertRefused(
                message.replace("a-file", file),
                Suites.compiled("ten"),
                ("--class-path\n" + Suites.compiled("locks") + "\n"
                                + arguments.replace(' ', '\n').replace("a-file", file))
                        .lines()
                        .toList());
    }

    @Test
    void namesTheFixForASuiteThatWasNotProcessed() throws Exception {
        assertRefused("-proc:full", Suites.compiled("locks"), List.of());
    }

    @Test
    void doesNotDropASuiteThatLostItsList() throws Exception {
        String jar = Suites.jar("plain", folder.resolve("lost.jar"), files -> files.remove("META-INF/TestList"));
        assertRefused(
                "lost.jar has jcstress tests but no META-INF/TestList",
                jar + File.pathSeparator + Suites.compiled("ten"),
                List.of());
    }

    @Test
    void refusesAListInAnotherFormat() throws Exception {
        String jar = Suites.jar(
                "ten", folder.resolve("old.jar"), files -> files.put("META-INF/TestList", "a===,===b".getBytes(UTF_8)));
        assertRefused("is damaged or comes from another jcstress version", jar, List.of());
    }

    @Test
    void pointsToJavaForClassesThatAreTooNew() throws Exception {
        String jar =
                Suites.jar("ten", folder.resolve("new.jar"), files -> files.get("ten/Ten$LostUpdate.class")[7] = 120);
        assertRefused("pick a newer one with --java", jar, List.of());
    }

    @Test
    void aProcessOfItsOwnPrintsNothingElse() throws Exception {
        KitProcess run = KitProcess.run(folder, "run", "--suite", Suites.compiled("ten"), "--jvm-arg=-XX:+NoSuchFlag");
        assertOnlyComplaint(run.expectExit(2).output(), "Unrecognized VM option 'NoSuchFlag'");
    }

    private void assertRefused(String message, String suite, List<String> more) {
        List<String> arguments = new ArrayList<>(List.of("run", "--suite", suite));
        if (!more.contains("--out")) {
            arguments.add("--out=" + folder.resolve("results"));
        }
        arguments.addAll(more);
        InProcess run = InProcess.markword(arguments.toArray(String[]::new));

        assertThat(run.exitCode()).as("%s", run).isEqualTo(2);
        assertOnlyComplaint(run.out() + run.err(), message);
    }

    private void assertOnlyComplaint(String output, String message) {
        assertThat(output).startsWith("markword: ").contains(message).hasLineCount(1);
        assertThat(folder.resolve("results/results.json")).doesNotExist();
    }
}
