package dev.markword.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Short commands through the runnable jar, in a folder away from the checkout. */
final class KitJar {
    private static final String JAR =
            Path.of("target/markword.jar").toAbsolutePath().toString();

    private KitJar() {}

    /** Returns the lines of both output streams. */
    static List<String> run(Path folder, int exitCode, String subcommand, String... arguments) throws Exception {
        return start(folder, Stream.concat(Stream.of(subcommand), Stream.of(arguments)))
                .await()
                .expectExit(exitCode)
                .output()
                .lines()
                .toList();
    }

    static KitProcess start(Path folder, Stream<String> arguments) throws IOException {
        return new KitProcess(
                folder,
                Stream.concat(Stream.of(KitProcess.JAVA, KitProcess.QUICK_START, "-jar", JAR), arguments)
                        .toList());
    }

    /** Returns the folder of a JDK of this release, or skips the test. */
    static String jdk(int release) {
        String variable = "JDK" + release + "_HOME";
        String home = Runtime.version().feature() == release
                ? System.getProperty("java.home")
                : System.getenv().getOrDefault(variable, "");
        assumeTrue(!home.isEmpty(), "needs a JDK " + release + ": run on one, or set " + variable);
        return home;
    }
}
