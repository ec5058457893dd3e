package dev.markword.specimens;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.cli.KitProcess;
import dev.markword.fixtures.Budgets;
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

    /** For a run that ends at a failure or a refusal. */
    static LockRun ofSpecimen(String specimen, Path out, String... options) throws IOException, InterruptedException {
        return await(onSpecimen("run", Budgets.UNTIL_FAILED, specimen, out, options), out);
    }

    /** The same, under the explorer alone. */
    static LockRun explored(String specimen, Path out, String... options) throws IOException, InterruptedException {
        return await(onSpecimen("explore", Budgets.UNTIL_FAILED, specimen, out, options), out);
    }

    /** Runs for as long as this machine needs to judge every test. */
    static LockRun untilJudged(String specimen, Path out, String... options) throws IOException, InterruptedException {
        return await(Budgets.withOvertime(onSpecimen("run", Budgets.UNTIL_JUDGED, specimen, out, options)), out);
    }

    /** Holds the run to a budget. */
    static LockRun within(String budget, String specimen, Path out, String... options)
            throws IOException, InterruptedException {
        return await(Budgets.withoutOvertime(onSpecimen("run", budget, specimen, out, options)), out);
    }

    static LockRun of(Class<?> lock, Path out, String... options) throws IOException, InterruptedException {
        return await(command("run", Budgets.UNTIL_FAILED, SPECIMENS, lock, out, List.of(options)), out);
    }

    private static ProcessBuilder onSpecimen(
            String subcommand, String budget, String specimen, Path out, String... options) {
        List<String> all = new ArrayList<>(List.of(options));
        all.addAll(Specimen.options(specimen));
        all.add("--jvm-arg=-Dspecimen=" + specimen);
        return command(subcommand, budget, withLibraries(), Specimen.class, out, all);
    }

    private static ProcessBuilder command(
            String subcommand, String budget, String classPath, Class<?> lock, Path out, List<String> options) {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(KitProcess.QUICK_START, "-jar", "target/markword.jar", subcommand));
        command.addAll(List.of("--budget", budget, "--out", out.toString()));
        command.addAll(List.of("--lock", lock.getName(), "--class-path", classPath));
        command.addAll(options);
        return new ProcessBuilder(command);
    }

    private static LockRun await(ProcessBuilder command, Path out) throws IOException, InterruptedException {
        long start = System.nanoTime();
        Process process = command.redirectErrorStream(true)
                .redirectOutput(Files.createDirectories(out).resolve(CONSOLE).toFile())
                .start();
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
