package dev.markword.weaver.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Behind {@code make agent-libraries}: runs two libraries' own tests with the agent and without, and compares them. */
class LibrarySurvey {
    private static final List<String> CLASS_PATH =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator));
    private static final Path OUT = Path.of("target", "libraries").toAbsolutePath();

    /** These expect a thread to have got somewhere after a sleep, and fail behind other tests even with no agent. */
    private static final String POOL_BY_THE_CLOCK =
            "TestGeneric(Keyed)?ObjectPool].*:test(Eviction|EvictionOrder|MinIdle"
                    + "|BorrowObjectFairness|WaiterCounts|MakeConcurrentWithReturn|ReturnBorrowObjectWithingMaxWaitMillis)\\(";

    /** Left out are the classes that open a socket or name a host. */
    @Test
    void commonsIo() throws Exception {
        String network = "FileUtils|IOUtils|URIOrigin|XmlStreamReader|CloseShieldChannel|UnsynchronizedBufferedReader";
        compare("io", "commons-io", "org.apache.commons.io", "(?!.*\\.(" + network + ")Test).*");
    }

    /** Left out is the class that fills the heap. */
    @Test
    void commonsPool2() throws Exception {
        String chosen = "(?!.*(TestSoftRefOutOfMemory|" + POOL_BY_THE_CLOCK + ")).*";
        compare("pool2", "commons-pool2", "org.apache.commons.pool2", chosen);
    }

    @Test
    void commonsPool2ByTheClock() throws Exception {
        compare("pool2-clock", "commons-pool2", "org.apache.commons.pool2", ".*" + POOL_BY_THE_CLOCK + ".*");
    }

    private static void compare(String name, String library, String packageName, String chosen) throws Exception {
        Path without = OUT.resolve(name + "-without");
        Path with = OUT.resolve(name + "-with");
        String agent =
                "-javaagent:" + System.getProperty("agent.jar") + "=include=" + packageName + ",report=report.tsv";
        List<Process> runs = List.of(
                start(library, without, "-Dno.agent", packageName, chosen),
                start(library, with, agent, packageName, chosen));
        try {
            for (Process run : runs) {
                assertThat(run.waitFor(30, TimeUnit.MINUTES)).as("ended").isTrue();
                assertThat(run.exitValue())
                        .as("exit code; see output.txt in %s", OUT)
                        .isZero();
            }
        } finally {
            runs.forEach(Process::destroyForcibly);
        }
        List<String> expected = Files.readAllLines(without.resolve("results.tsv"));
        List<String> found = Files.readAllLines(with.resolve("results.tsv"));
        long passed =
                expected.stream().filter(line -> line.endsWith("\tSUCCESSFUL")).count();
        long biases = Files.readAllLines(with.resolve("report.tsv")).stream()
                .skip(1)
                .mapToLong(line -> Long.parseLong(line.split("\t", -1)[2]))
                .sum();
        System.out.printf(
                "%s: %d tests, of which %d pass without the agent; %d biases with it%n",
                name, expected.size(), passed, biases);
        assertThat(passed).isGreaterThan(expected.size() * 3L / 4);
        assertThat(biases).isPositive();
        assertThat(onlyIn(found, expected))
                .as("results that only the agent gives; without it: %s", onlyIn(expected, found))
                .isEmpty();
        assertThat(found).hasSameSizeAs(expected);
    }

    private static List<String> onlyIn(List<String> some, List<String> others) {
        return some.stream().filter(line -> !others.contains(line)).toList();
    }

    /** The tests expect the layout of their own project, with their resources as files. */
    private static Process start(String library, Path folder, String flag, String packageName, String chosen)
            throws IOException {
        String tests = CLASS_PATH.stream()
                .filter(entry -> entry.matches(".*" + library + "-[0-9.]+-tests\\.jar"))
                .findFirst()
                .orElseThrow(() -> new AssertionError("the profile libraries is not active"));
        empty(folder);
        unpack(tests, folder.resolve("src/test/resources"));
        unpack(tests, folder.resolve("target/test-classes"));
        List<String> classPath =
                new ArrayList<>(List.of(folder.resolve("target/test-classes").toString()));
        CLASS_PATH.stream().filter(entry -> !entry.endsWith("-tests.jar")).forEach(classPath::add);
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        flag,
                        "--add-opens=java.base/java.lang=ALL-UNNAMED", // for cglib
                        "-Djava.io.tmpdir=" + Files.createDirectory(folder.resolve("tmp")),
                        "-Djdk.net.hosts.file=" + Files.createFile(folder.resolve("no-hosts")),
                        "-cp",
                        String.join(File.pathSeparator, classPath),
                        RunTests.class.getName(),
                        packageName,
                        chosen)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.txt").toFile())
                .start();
    }

    private static void unpack(String jar, Path folder) throws IOException {
        try (JarFile file = new JarFile(jar)) {
            for (JarEntry entry :
                    file.stream().filter(each -> !each.isDirectory()).toList()) {
                Path target = folder.resolve(entry.getName());
                Files.createDirectories(target.getParent());
                try (InputStream in = file.getInputStream(entry)) {
                    Files.copy(in, target);
                }
            }
        }
    }

    private static void empty(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(Files.createDirectories(folder))) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
        Files.createDirectories(folder);
    }
}
