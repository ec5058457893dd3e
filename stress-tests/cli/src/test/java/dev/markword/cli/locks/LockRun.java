package dev.markword.cli.locks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.runner.results.ResultsFile;
import dev.markword.runner.results.Status;
import dev.markword.runner.results.TestResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** A finished {@code markword run --lock}, started from the shaded jar as a user would. */
record LockRun(int exitCode, String console, Path out, Duration took) {
    static LockRun ofSpecimen(String specimen, Path out, String... options) throws IOException, InterruptedException {
        List<String> all = new ArrayList<>(List.of(options));
        all.add("--jvm-arg=-Dspecimen=" + specimen);
        return of(Specimen.class, out, all.toArray(String[]::new));
    }

    static LockRun of(Class<?> lock, Path out, String... options) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("-jar", "target/markword.jar", "run", "--out", out.toString()));
        command.addAll(List.of("--lock", lock.getName(), "--class-path", "target/test-classes"));
        command.addAll(List.of(options));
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

    List<TestResult> tests(Status status) {
        return ResultsFile.read(out).tests().stream()
                .filter(test -> test.status() == status)
                .toList();
    }

    /** The last two parts of the tests' names. */
    List<String> names(Status status) {
        return tests(status).stream()
                .map(test -> test.name().replace("dev.markword.suite.contract.", ""))
                .toList();
    }
}
