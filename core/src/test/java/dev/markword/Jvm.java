package dev.markword;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs a test's main class in a JVM of its own, with the engine and the tests alone on the class path. */
final class Jvm {
    static final Path HOME = Path.of(System.getProperty("java.home"));

    private static final long PATIENCE_SECONDS = OverflowSweep.ALL ? 1500 : 120;

    private Jvm() {}

    /** Returns all that it printed, and fails unless it exits with zero. */
    static String run(Class<?> main, String... flags) throws Exception {
        List<String> arguments = new ArrayList<>(List.of(flags));
        arguments.addAll(
                List.of("-cp", location(MarkWordLock.class) + File.pathSeparator + location(main), main.getName()));
        return output(HOME.resolve("bin/java"), arguments.toArray(String[]::new));
    }

    static String output(Path tool, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(arguments));
        command.add(0, tool.toString());
        Path log = Files.createTempFile("markword", ".log");
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().remove("JAVA_TOOL_OPTIONS"); // the JVM would print it
        Process process = builder.start();
        try {
            boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
            String output = Files.readString(log);
            assertThat(ended).as("ends; it printed: %s", output).isTrue();
            assertThat(process.exitValue()).as("%s", output).isZero();
            return output.strip();
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }

    static String location(Class<?> type) throws Exception {
        return Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI())
                .toString();
    }
}
