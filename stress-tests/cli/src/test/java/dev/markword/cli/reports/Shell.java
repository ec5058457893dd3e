package dev.markword.cli.reports;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.cli.InProcess;
import dev.markword.cli.KitProcess;
import dev.markword.fixtures.Budgets;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A finished command, run against the shaded jar as a user would run it. */
record Shell(int exitCode, String out, String err) {
    static final Path JAR = Path.of("target", "markword.jar").toAbsolutePath();
    static final Path PROJECT = Path.of("..", "..").toAbsolutePath();

    private static final Path JDK_BIN = Path.of(System.getProperty("java.home"), "bin");

    static Shell markword(Path folder, String... arguments) throws Exception {
        Stream<String> java =
                Stream.of(JDK_BIN.resolve("java").toString(), KitProcess.QUICK_START, "-jar", JAR.toString());
        return run(
                folder,
                Map.of(),
                Budgets.withOvertime(new ProcessBuilder(
                        Stream.concat(java, Stream.of(arguments)).toList())));
    }

    /** Saves the start of a JVM, for a command whose paths are all absolute. */
    static Shell inThisJvm(String... arguments) {
        InProcess command = InProcess.markword(arguments);
        return new Shell(command.exitCode(), command.out(), command.err());
    }

    static Shell script(Path folder, Map<String, String> variables, String script) throws Exception {
        return run(folder, variables, Budgets.withoutOvertime(new ProcessBuilder("sh", "-c", script)));
    }

    private static Shell run(Path folder, Map<String, String> variables, ProcessBuilder builder) throws Exception {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        builder.directory(folder.toFile()).redirectOutput(out.toFile()).redirectError(err.toFile());
        builder.environment().putAll(variables);
        builder.environment().merge("PATH", JDK_BIN.toString(), (path, jdk) -> jdk + File.pathSeparator + path);
        Process process = builder.start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as("%s ends", builder.command())
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Shell(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    Shell exited(int expected) {
        assertThat(exitCode).as("exit code after:%n%s%s", out, err).isEqualTo(expected);
        return this;
    }

    /** Bad input gets one line, and exit code 2. */
    void refused(String... words) {
        assertThat(exited(2).err).hasLineCount(1).contains(words);
    }
}
