package dev.markword.specimens;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.cli.KitProcess;
import dev.markword.results.ResultsFile;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A finished {@code markword run --lock}, started from the shaded jar as a user would. */
record LockRun(int exitCode, String console, Path out, Duration took) {
    private static final String SPECIMENS = "target/test-classes";
    private static final String CONSOLE = "console.txt";

    static LockRun ofSpecimen(String specimen, Path out, String... options) throws IOException, InterruptedException {
        return on(withLibraries(), Specimen.class, out, optionsOf(specimen, options));
    }

    /** Samples for as long as this machine needs to judge every test, and then ends the run as SIGTERM does. */
    static LockRun untilJudged(String specimen, Path out, String... options) throws Exception {
        List<String> all = optionsOf(specimen, options);
        all.addAll(List.of("--budget=1h", "--fail-fast", "--no-explore"));
        long start = System.nanoTime();
        Process process = start(withLibraries(), Specimen.class, out, all);
        try {
            KitProcess.awaitThat("every test is judged", () -> !process.isAlive() || allAreJudged(out));
        } finally {
            process.destroy();
        }
        return await(process, out, start);
    }

    private static boolean allAreJudged(Path out) {
        return Files.exists(out.resolve(ResultsFile.NAME))
                && ResultsFile.read(out).count(Status.INCONCLUSIVE) == 0;
    }

    private static List<String> optionsOf(String specimen, String... options) {
        List<String> all = new ArrayList<>(List.of(options));
        all.addAll(Specimen.options(specimen));
        all.add("--jvm-arg=-Dspecimen=" + specimen);
        return all;
    }

    static LockRun of(Class<?> lock, Path out, String... options) throws IOException, InterruptedException {
        return on(SPECIMENS, lock, out, List.of(options));
    }

    private static LockRun on(String classPath, Class<?> lock, Path out, List<String> options)
            throws IOException, InterruptedException {
        long start = System.nanoTime();
        return await(start(classPath, lock, out, options), out, start);
    }

    private static Process start(String classPath, Class<?> lock, Path out, List<String> options) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(KitProcess.QUICK_START, "-jar", "target/markword.jar", "run", "--out", out.toString()));
        command.addAll(List.of("--lock", lock.getName(), "--class-path", classPath));
        command.addAll(options);
        return new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(Files.createDirectories(out).resolve(CONSOLE).toFile())
                .start();
    }

    private static LockRun await(Process process, Path out, long start) throws IOException, InterruptedException {
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new LockRun(
                process.exitValue(),
                Files.readString(out.resolve(CONSOLE)),
                out,
                Duration.ofNanos(System.nanoTime() - start));
    }

    private static String withLibraries() {
        Stream<String> libraries = Stream.of(
                        System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> new File(entry).getName().matches("(guava|failureaccess|spring)-.*"));
        return Stream.concat(Stream.of(SPECIMENS), libraries).collect(Collectors.joining(File.pathSeparator));
    }

    List<TestResult> tests(Status status) {
        return ResultsFile.read(out).tests().stream()
                .filter(test -> test.status() == status)
                .toList();
    }

    /** The tests' names below the package of the contracts. */
    List<String> names(Status status) {
        return tests(status).stream()
                .map(test -> test.name().replace("dev.markword.suite.contract.", ""))
                .toList();
    }
}
