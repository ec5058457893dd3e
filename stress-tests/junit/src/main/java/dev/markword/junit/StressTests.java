package dev.markword.junit;

import dev.markword.results.Method;
import dev.markword.results.TestResult;
import dev.markword.results.report.Judgement;
import dev.markword.results.report.TestText;
import dev.markword.runner.request.RunRequest;
import dev.markword.runner.run.StressRun;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;

/**
 * Checks a lock or a concurrent object, or runs a jcstress suite, from a Jupiter test. Each stress test becomes one dynamic test.
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicTest> keepsTheLockContract() throws InterruptedException {
 *     return StressTests.ofLock(MyLock.class).budget(Duration.ofSeconds(30)).run();
 * }
 * }</pre>
 *
 * <p>The stress tests run in JVMs of their own, on the class path of the calling test.
 */
public final class StressTests {
    private static final Duration DEFAULT_BUDGET = Duration.ofMinutes(1);
    private static final String CONTRACT_PACKAGE = "dev.markword.suite.contract.";

    /** A run wants every processor, so under parallel test execution the runs take turns. */
    private static final Semaphore MACHINE = new Semaphore(1, true);

    private final RunRequest request = new RunRequest().budget(DEFAULT_BUDGET);

    private StressTests(String name, List<Path> userCode) {
        request.kit(
                Stream.concat(TestClassPath.entries().stream(), userCode.stream())
                        .toList(),
                Rerun.class);
        request.out(buildFolder().resolve("markword").resolve(name));
    }

    /** The lock-contract tests on a public class with a public no-argument constructor. */
    public static StressTests ofLock(Class<? extends Lock> lock) {
        return contractOf(lock);
    }

    /**
     * The lock-contract tests on the locks that a supplier makes. It is a public class with a public no-argument
     * constructor, and returns a new lock each time.
     */
    public static StressTests ofLockSupplier(Class<? extends Supplier<? extends Lock>> supplier) {
        return contractOf(supplier);
    }

    /** The read-write contract on a class, and the lock contract on its write lock. */
    public static StressTests ofReadWriteLock(Class<? extends ReadWriteLock> lock) {
        return contractOf(lock);
    }

    /** The keyed contract on a class that finds the lock of a key, and the lock contract on one key's lock. */
    public static StressTests ofKeyedLocks(Class<? extends Function<String, ? extends Lock>> registry) {
        return contractOf(registry);
    }

    /**
     * The contract that fits what a supplier makes: a {@code Lock}, a {@code ReadWriteLock}, a {@code Semaphore} or a
     * {@code Function<String, Lock>}, a new one each time.
     */
    public static StressTests ofSupplier(Class<? extends Supplier<?>> supplier) {
        return contractOf(supplier);
    }

    /**
     * Generated scenarios on a queue, a map or any other concurrent object. The class has a public no-argument constructor, and
     * may be a {@code Supplier} that returns a new object each time.
     */
    public static StressTests ofObject(Class<?> type) {
        StressTests tests = new StressTests(
                type.getName(), TestClassPath.homeOf(type).stream().toList());
        tests.request.object(type.getName());
        return tests;
    }

    /** All jcstress tests that were compiled into the same jar or folder as a class. */
    public static StressTests ofSuiteWith(Class<?> member) {
        Path home = TestClassPath.homeOf(member)
                .orElseThrow(() -> new IllegalArgumentException(
                        member.getName() + " was not loaded from a jar or folder; name a class of the suite"));
        return suiteOf(member.getName(), List.of(home));
    }

    /** All jcstress tests in some jars or folders. */
    public static StressTests ofSuite(Path first, Path... more) {
        return suiteOf(
                String.valueOf(first.toAbsolutePath().normalize().getFileName()),
                Stream.concat(Stream.of(first), Stream.of(more)).toList());
    }

    /** Says how many threads the lock lets in at once, and so holds it to the contract of permits. */
    public StressTests permits(int count) {
        request.permits(count);
        return this;
    }

    /** Calls only these methods of the object. */
    public StressTests methods(String... names) {
        request.methods(List.of(names));
        return this;
    }

    /** Lets only one thread call these methods of the object, as a single consumer does. Each call of this adds a group. */
    public StressTests oneThread(String... names) {
        request.oneThread(List.of(names));
        return this;
    }

    /** Judges the object by a sequential class with methods of the same names, and not by itself. */
    public StressTests like(Class<?> sequential) {
        request.like(sequential.getName());
        return this;
    }

    /** Runs the tests under the memory model alone, as {@code markword explore} does. */
    public StressTests explore() {
        request.method(Method.EXPLORE);
        return this;
    }

    /** Samples the tests on this hardware alone, which passes none on one CPU. A suite is sampled by default, and a test of it that has too few CPUs is then explored too. */
    public StressTests sample() {
        request.method(Method.SAMPLE);
        return this;
    }

    /** Does both in one budget. That is the default for a lock and for an object. */
    public StressTests sampleAndExplore() {
        request.method(Method.BOTH);
        return this;
    }

    /** Sets the time for the whole run. The default is a minute. */
    public StressTests budget(Duration total) {
        request.budget(total);
        return this;
    }

    /** Keeps only the tests in whose full names a regular expression is found. */
    public StressTests matching(String regex) {
        request.filter(List.of(regex));
        return this;
    }

    /** Passes flags to the JVMs under test, which inherit none from this one. */
    public StressTests jvmFlags(String... flags) {
        request.jvmFlags(List.of(flags));
        return this;
    }

    /** Sets the folder for {@code results.json} and the reports. The default is {@code target/markword/NAME}. */
    public StressTests out(Path folder) {
        request.out(folder);
        return this;
    }

    /**
     * Runs the tests, which takes the budget, and returns their verdicts. A skipped test is aborted with its reason. An
     * inconclusive one fails, so that a build is never green because nothing ran.
     *
     * @throws InterruptedException if the thread is interrupted, as by {@code @Timeout}; no JVM is left running
     * @throws RuntimeException before any test runs, if the lock, the suite or an option cannot be used
     */
    public Stream<DynamicTest> run() throws InterruptedException {
        Judgement run;
        MACHINE.acquire();
        try {
            run = StressRun.run(request);
        } finally {
            MACHINE.release();
        }
        if (Thread.interrupted()) {
            throw new InterruptedException("The stress run was interrupted before the end of its budget");
        }
        return Stream.concat(
                run.results().tests().stream()
                        .map(test -> DynamicTest.dynamicTest(displayName(test), () -> judge(test))),
                run.unwritten().stream()
                        .map(refusal -> DynamicTest.dynamicTest("results are saved", () -> {
                            throw new AssertionFailedError(refusal);
                        })));
    }

    private static StressTests contractOf(Class<?> type) {
        StressTests tests = new StressTests(
                type.getName(), TestClassPath.homeOf(type).stream().toList());
        tests.request.lock(type.getName());
        return tests;
    }

    private static StressTests suiteOf(String name, List<Path> entries) {
        StressTests tests = new StressTests(name, List.of());
        tests.request.suite(entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator)));
        return tests;
    }

    /** Gradle's folder in a Gradle project, and otherwise Maven's. */
    private static Path buildFolder() {
        boolean gradle = !Files.isDirectory(Path.of("target")) && Files.isDirectory(Path.of("build"));
        return Path.of(gradle ? "build" : "target");
    }

    private static String displayName(TestResult test) {
        return test.name().replace(CONTRACT_PACKAGE, "");
    }

    private static void judge(TestResult test) {
        switch (test.status()) {
            case PASSED -> {}
            case SKIPPED -> throw new TestAbortedException(test.reason());
            case FAILED, ERROR, INCONCLUSIVE -> throw new AssertionFailedError(TestText.of(test));
        }
    }
}
