package dev.markword.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.fixtures.Budgets;
import dev.markword.results.Outcome;
import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The {@code markword} command in a process of its own, as a user starts it. */
public final class KitProcess implements AutoCloseable {
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    /** The kit's own JVM is not worth a second compiler, which would take a CPU from the forks. They do not inherit this. */
    public static final String QUICK_START = "-XX:TieredStopAtLevel=1";

    private static final Duration DEADLINE = Duration.ofMinutes(10);

    private final Process process;
    private final Path folder;
    private final Path log;

    KitProcess(Path folder, List<String> command) throws IOException {
        this(folder, Budgets.withOvertime(new ProcessBuilder(command)));
    }

    private KitProcess(Path folder, ProcessBuilder builder) throws IOException {
        this.folder = folder;
        this.log = Files.createTempFile(folder, "console", ".log");
        this.process = builder.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
    }

    /** Returns the command line, for a JVM that believes it has so many CPUs. */
    static List<String> command(int cpus, String... arguments) {
        String classPath = System.getProperty("java.class.path");
        Stream<String> launch = Stream.of(
                JAVA, QUICK_START, "-XX:ActiveProcessorCount=" + cpus, "-cp", classPath, Main.class.getName());
        return Stream.concat(launch, Stream.of(arguments)).toList();
    }

    static KitProcess start(Path folder, String... arguments) throws IOException {
        return new KitProcess(folder, command(2, arguments));
    }

    static KitProcess run(Path folder, String... arguments) throws Exception {
        return start(folder, arguments).await();
    }

    /** Runs with no overtime, for a test of the budget itself. */
    static KitProcess timed(Path folder, String... arguments) throws Exception {
        return startTimed(folder, arguments).await();
    }

    static KitProcess startTimed(Path folder, String... arguments) throws IOException {
        return new KitProcess(folder, Budgets.withoutOvertime(new ProcessBuilder(command(2, arguments))));
    }

    public static void awaitThat(String what, Callable<Boolean> condition) throws Exception {
        long start = System.nanoTime();
        while (!condition.call()) {
            assertThat(Duration.ofNanos(System.nanoTime() - start))
                    .as("waiting until " + what)
                    .isLessThan(DEADLINE.dividedBy(4));
            Thread.sleep(50);
        }
    }

    KitProcess await() throws Exception {
        boolean ended = process.waitFor(DEADLINE.toSeconds(), TimeUnit.SECONDS);
        close();
        assertThat(ended).as(output()).isTrue();
        return this;
    }

    KitProcess expectExit(int code) throws IOException {
        assertThat(process.exitValue()).as(output()).isEqualTo(code);
        return this;
    }

    /** Waits until the results on disk meet a condition. */
    void awaitResults(Predicate<RunResults> condition) throws Exception {
        awaitThat("the results are there", () -> {
            boolean alive = process.isAlive();
            boolean met = Files.exists(folder.resolve("results/results.json")) && condition.test(results());
            assertThat(met || alive).as(output()).isTrue();
            return met;
        });
    }

    /** Ends a long run, as SIGTERM does, once so many tests have passed. */
    KitProcess stopWhenPassed(int tests) throws Exception {
        return stopWhen(results -> results.count(Status.PASSED) == tests);
    }

    /** Ends a long run, as SIGTERM does, once its results meet a condition. */
    KitProcess stopWhen(Predicate<RunResults> condition) throws Exception {
        try {
            awaitResults(condition);
        } finally {
            process.destroy();
        }
        return await();
    }

    /** The results of a run that goes on call it interrupted, in the reason of each test that still wants time. */
    static boolean noTestLacksTime(RunResults results) {
        return results.tests().stream().noneMatch(test -> test.reason().endsWith("the run was interrupted"));
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    String output() throws IOException {
        return new String(Files.readAllBytes(log), UTF_8);
    }

    RunResults results() {
        return ResultsFile.read(folder.resolve("results"));
    }

    /** Returns the result of the test with a simple name. */
    TestResult test(String name) {
        return results().tests().stream()
                .filter(test -> test.name().endsWith("." + name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the outcomes that a test showed. */
    List<String> seen(String name) {
        return test(name).outcomes().stream()
                .filter(row -> row.count() > 0)
                .map(Outcome::id)
                .toList();
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
