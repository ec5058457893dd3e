package dev.markword.cli;

import dev.markword.results.Shard;
import dev.markword.runner.input.BadInputException;
import dev.markword.runner.request.RunRequest;
import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose tests, which {@code run} and {@code list} share. */
final class SelectionOptions {
    private static final Pattern SHARD = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

    @Option(
            names = {"-t", "--tests"},
            paramLabel = "REGEX",
            description = "Only the tests in whose names this is found. May be repeated.")
    private List<String> filters = new ArrayList<>();

    @Option(
            names = "--exclude",
            paramLabel = "REGEX",
            description = "Not the tests in whose names this is found. May be repeated.")
    private List<String> exclusions = new ArrayList<>();

    @Option(
            names = "--suite",
            paramLabel = "CLASSPATH",
            description = "Jars or folders of jcstress tests, in place of the built-in ones.")
    private List<String> suites = new ArrayList<>();

    @Option(
            names = "--main",
            paramLabel = "CLASS",
            description = "This class's main method, as a test. May be repeated.")
    private List<String> mains = new ArrayList<>();

    @Option(
            names = "--junit",
            paramLabel = "CLASSPATH",
            description = "The tests of JUnit 3 to 6 in these jars or folders.")
    private List<String> junit = new ArrayList<>();

    @Option(
            names = "--lock",
            paramLabel = "CLASS",
            description =
                    "The contract tests, on this Lock, ReadWriteLock, Semaphore, Function<String, Lock>, or Supplier of one.")
    private @Nullable String lock;

    @Option(names = "--permits", paramLabel = "N", description = "How many threads the Lock lets in at once.")
    private @Nullable Integer permits;

    @Option(
            names = "--object",
            paramLabel = "CLASS",
            description = "Generated scenarios, on this queue, map or other concurrent object, or Supplier of one.")
    private @Nullable String object;

    @Option(names = "--methods", paramLabel = "A,B", description = "Call only these methods of the object.")
    private List<String> methods = new ArrayList<>();

    @Option(
            names = "--one-thread",
            paramLabel = "A,B",
            description = "Only one thread calls these methods of the object. May be repeated.")
    private List<String> oneThread = new ArrayList<>();

    @Option(names = "--like", paramLabel = "CLASS", description = "Judge the object by this sequential class.")
    private @Nullable String like;

    @Option(
            names = "--class-path",
            paramLabel = "CLASSPATH",
            description = "Where the lock, the object or the main class is, or libraries that the tests need.")
    private @Nullable String classPath;

    @Option(names = "--shard", paramLabel = "I/N", description = "Only part I of N, counted from 1.")
    private @Nullable String shard;

    RunRequest request(List<String> sourceFiles) {
        RunRequest request = new RunRequest()
                .filter(filters)
                .exclude(exclusions)
                .mains(mains)
                .sources(sourceFiles.stream().map(SelectionOptions::parseSource).toList());
        if (!junit.isEmpty()) {
            request.junit(String.join(File.pathSeparator, junit));
        }
        if (!suites.isEmpty()) {
            request.suite(String.join(File.pathSeparator, suites));
        }
        Optional.ofNullable(object).ifPresent(request::object);
        Optional.ofNullable(like).ifPresent(request::like);
        methods.forEach(names -> request.methods(List.of(names)));
        oneThread.forEach(names -> request.oneThread(List.of(names)));
        if (classPath != null && lock == null && !request.settings().foreign()) {
            throw new BadInputException(
                    "--class-path has nothing to serve; name a lock with --lock or an object with --object, or give tests with --suite, --main or --junit");
        }
        Optional.ofNullable(lock).ifPresent(request::lock);
        Optional.ofNullable(permits).ifPresent(request::permits);
        Optional.ofNullable(classPath).ifPresent(request::classPath);
        Optional.ofNullable(shard).map(SelectionOptions::parseShard).ifPresent(request::shard);
        return request;
    }

    /** Returns whether a word without an option names a source file, and is no JVM flag. */
    static boolean isSource(String word) {
        return word.endsWith(".java") && !word.startsWith("-");
    }

    private static Path parseSource(String word) {
        if (!isSource(word)) {
            throw new BadInputException("'" + word + "' is not a .java file; name a compiled class with --main");
        }
        try {
            return Path.of(word);
        } catch (InvalidPathException e) {
            throw new BadInputException("'" + word + "' is not a path (" + e.getReason() + "); correct it", e);
        }
    }

    private static Shard parseShard(String text) {
        Matcher parts = SHARD.matcher(text);
        int index = parts.matches() ? Integer.parseInt(parts.group(1)) : 0;
        if (index < 1 || index > Integer.parseInt(parts.group(2))) {
            throw new BadInputException(
                    "--shard '" + text + "' is not a shard; give I/N with I from 1 to N, such as 2/4");
        }
        return new Shard(index, Integer.parseInt(parts.group(2)));
    }
}
