package dev.markword.junit;

import dev.markword.runner.exploring.SharedFork;
import dev.markword.runner.input.ClassPath;
import dev.markword.runner.input.Scratch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a fork that is like the JVM of the tests: it has their class path, their system properties and their flags. */
final class TestJvm {
    /** Agents stay behind, and so do the flags that name the modules of a project, which the fork has on its class path. */
    private static final Pattern INHERITED = Pattern.compile(
            "-D(?!markword\\.(replay|debug)|java\\.(class\\.path|security\\.manager)|jdk\\.module).*"
                    + "|-X(ss|mx).*|--enable-(preview|native-access=ALL-UNNAMED)|--add-(opens|exports|modules)=(java|jdk)\\..*");

    /** Those that a JVM sets by itself, or that a build tool sets for its own use. */
    private static final Pattern OWN_PROPERTY = Pattern.compile(
            "(java|jdk|sun|os|user|file|line|path|native|stdin|stdout|stderr|surefire|idea|org\\.gradle|markword)\\..*");

    private static @Nullable SharedFork fork;

    private TestJvm() {}

    /** Returns the one fork, which ends with this JVM. */
    static synchronized SharedFork fork() {
        if (fork == null) {
            Scratch scratch = new Scratch();
            SharedFork shared =
                    new SharedFork(new ClassPath(TestClassPath.entries()), flags(scratch), Path.of(""), scratch);
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                shared.close();
                scratch.close();
            }));
            fork = shared;
        }
        return fork;
    }

    private static List<String> flags(Scratch scratch) {
        return Stream.concat(
                        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                                .filter(INHERITED.asMatchPredicate()),
                        Stream.of("@" + propertiesFile(scratch)))
                .toList();
    }

    /** Surefire sets a build's properties after the start. They may be secret, and anyone can read a command line. */
    private static Path propertiesFile(Scratch scratch) {
        String flags = System.getProperties().stringPropertyNames().stream()
                .filter(OWN_PROPERTY.asMatchPredicate().negate())
                .map(name -> quoted("-D" + name + "=" + System.getProperty(name)))
                .collect(Collectors.joining("\n"));
        try {
            Charset launchers = Charset.forName(System.getProperty("native.encoding"));
            return Files.write(scratch.folder("flags").resolve("properties"), flags.getBytes(launchers));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String quoted(String word) {
        return '"'
                + word.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
    }
}
