package dev.markword.runner;

import dev.markword.runner.catalogue.Catalogue;
import dev.markword.runner.catalogue.Choice;
import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.input.BadInputException;
import dev.markword.runner.input.ClassPath;
import dev.markword.runner.results.Shard;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What to run, and how. Each setter stands for the option of {@code markword run} with the same name. */
public final class RunRequest {
    String filter = "";
    ClassPath suite = ClassPath.EMPTY;
    String lock = "";
    ClassPath classPath = ClassPath.EMPTY;
    ClassPath kit = ClassPath.ofThisJvm();

    @Nullable
    Shard shard;

    @Nullable
    Duration budget;

    @Nullable
    Path baseline;

    @Nullable
    Path java;

    Path out = Path.of("results");
    List<String> jvmFlags = List.of();
    boolean failFast;
    boolean deep;
    Duration spent = Duration.ZERO;

    /** Selects the tests in whose names a regular expression is found. */
    public RunRequest filter(String regex) {
        filter = regex;
        return this;
    }

    /** Takes the tests from a class path, and not from the kit. */
    public RunRequest suite(String path) {
        suite = ClassPath.parse("--suite", path);
        return this;
    }

    /** Runs the contract tests on a {@code Lock} or a {@code Supplier<Lock>}, given by its binary name. */
    public RunRequest lock(String className) {
        if (className.isBlank()) {
            throw new BadInputException("--lock is empty; give the full name of a class");
        }
        lock = className.strip();
        return this;
    }

    /** Adds to the class path of the forks. */
    public RunRequest classPath(String path) {
        classPath = ClassPath.parse("--class-path", path);
        return this;
    }

    /** Says where the runner and the built-in tests are, when that is not the running JVM's class path. */
    public RunRequest kit(List<Path> entries) {
        kit = new ClassPath(entries);
        return this;
    }

    public RunRequest shard(Shard part) {
        shard = part;
        return this;
    }

    public RunRequest budget(Duration total) {
        if (total.toMillis() <= 0) {
            throw new BadInputException("the budget " + total + " is not positive; give one such as a minute");
        }
        budget = total;
        return this;
    }

    /** Counts time that has passed before the run, such as the start of its JVM, against the budget. */
    public RunRequest spent(Duration before) {
        spent = before;
        return this;
    }

    public RunRequest baseline(Path results) {
        baseline = results;
        return this;
    }

    /** Picks the JVM under test, by its executable or its home folder. */
    public RunRequest java(Path jvm) {
        java = jvm;
        return this;
    }

    public RunRequest out(Path folder) {
        out = folder;
        return this;
    }

    /** Passes flags to every JVM under test. */
    public RunRequest jvmFlags(List<String> flags) {
        for (String flag : flags) {
            if (!flag.startsWith("-")) {
                throw new BadInputException(
                        "'" + flag + "' is not a JVM flag; select tests with -t, and write a flag as one word,"
                                + " such as --jvm-arg=-Xmx1g");
            }
        }
        jvmFlags = List.copyOf(flags);
        return this;
    }

    public RunRequest failFast(boolean stop) {
        failFast = stop;
        return this;
    }

    public RunRequest deep(boolean matrix) {
        deep = matrix;
        return this;
    }

    /** Returns the names of the selected tests, in order, without starting a JVM. */
    public List<String> testNames() {
        return choose().tests().stream().map(TestEntry::name).toList();
    }

    Choice choose() {
        Catalogue.checkLibraries(classPath);
        boolean contract = !lock.isEmpty() && suite.isEmpty();
        return Choice.of(
                suite.isEmpty() ? Catalogue.of(kit) : Catalogue.ofSuite(suite),
                contract ? "dev.markword.suite.contract." : "",
                filter,
                shard);
    }

    /** The user's classes come first, so that they get their own versions of the libraries that the kit also has. */
    ClassPath forkClassPath() {
        return suite.then(classPath).then(kit);
    }

    List<String> forkFlags() {
        return Stream.concat(jvmFlags.stream(), lock.isEmpty() ? Stream.empty() : Stream.of("-Dmarkword.lock=" + lock))
                .toList();
    }
}
