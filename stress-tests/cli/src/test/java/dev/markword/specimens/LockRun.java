package dev.markword.specimens;

import static org.assertj.core.api.Assertions.assertThat;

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

    static LockRun ofSpecimen(String specimen, Path out, String... options) throws IOException, InterruptedException {
        List<String> all = new ArrayList<>(List.of(options));
        all.addAll(Specimen.options(specimen));
        all.add("--jvm-arg=-Dspecimen=" + specimen);
        return on(withLibraries(), Specimen.class, out, all);
    }

    static LockRun of(Class<?> lock, Path out, String... options) throws IOException, InterruptedException {
        return on(SPECIMENS, lock, out, List.of(options));
    }

    private static LockRun on(String classPath, Class<?> lock, Path out, List<String> options)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-jar", "target/markword.jar", "run", "--out", out.toString()));
        command.addAll(List.of("--lock", lock.getName(), "--class-path", classPath));
        command.addAll(options);
        Path log = Files.createDirectories(out).resolve("console.txt");
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new LockRun(
                process.exitValue(), Files.readString(log), out, Duration.ofNanos(System.nanoTime() - start));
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
