package dev.markword.results.merge;

import dev.markword.results.Changes;
import dev.markword.results.Environment;
import dev.markword.results.Execution;
import dev.markword.results.ResultsException;
import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import dev.markword.results.Selection;
import dev.markword.results.Shard;
import dev.markword.results.TestResult;
import dev.markword.results.Weakening;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Joins the shards of a run. */
public final class Shards {
    private record Part(Path file, Shard shard, RunResults results) {}

    /** Something that all the shards of a run have in common. CPU models may differ, as they do in a CI pool. */
    private record Trait(String name, Function<RunResults, Object> value) {}

    private static final List<Trait> TRAITS = List.of(
            new Trait("filter", run -> run.selection().filter()),
            new Trait("exclusion", run -> run.selection().exclude()),
            new Trait("lock", run -> run.selection().lock()),
            new Trait("--deep setting", run -> run.run().deep()),
            new Trait("method", run -> run.run().method().label()),
            new Trait("architecture", run -> run.environment().arch()),
            new Trait("Java version", run -> run.environment().javaVersion()),
            new Trait("JVM", run -> run.environment().vm()),
            new Trait("JVM flags", run -> run.environment().jvmFlags()),
            new Trait("markword version", run -> run.environment().kitVersion()));

    private static final int MISSING_SHOWN = 10;

    private Shards() {}

    /**
     * Reads the shards' results files, or output folders, and returns the record of the whole run.
     *
     * @throws ResultsException if a shard is unreadable, missing, doubled, or from another run
     */
    public static RunResults merge(List<Path> files) {
        List<Part> parts = files.stream()
                .map(Shards::read)
                .sorted(Comparator.comparingInt(part -> part.shard().index()))
                .toList();
        parts.forEach(part -> checkSameRun(parts.get(0), part));
        checkEachOnce(parts);
        checkTestsAddUp(parts);
        return join(parts.stream().map(Part::results).toList());
    }

    /**
     * Refuses an output folder that holds one of the shards.
     *
     * @throws ResultsException if writing the merged run there would destroy a shard
     */
    public static void checkNotOverwritten(List<Path> files, Path folder) {
        for (Path file : files) {
            if (ResultsFile.isIn(file, folder)) {
                throw new ResultsException("merging into " + folder + " would overwrite the shard " + file
                        + "; choose another folder with --out");
            }
        }
    }

    private static Part read(Path file) {
        RunResults results = ResultsFile.read(file);
        Shard shard = results.selection().shard();
        if (shard == null) {
            throw new ResultsException(file + " is not a shard; merge takes the results of `run --shard I/N`,"
                    + " and `markword report` shows whole runs side by side");
        }
        return new Part(file, shard, results);
    }

    private static void checkSameRun(Part first, Part other) {
        if (first.shard().count() != other.shard().count()) {
            throw mismatch(first, other, "they are shards " + first.shard() + " and " + other.shard());
        }
        for (Trait trait : TRAITS) {
            Object expected = trait.value().apply(first.results());
            Object actual = trait.value().apply(other.results());
            if (!expected.equals(actual)) {
                throw mismatch(first, other, "%s \"%s\" against \"%s\"".formatted(trait.name(), expected, actual));
            }
        }
        checkSelectsAllOf(first, other);
        checkSelectsAllOf(other, first);
    }

    /** Suites are compared by their tests, since their class paths may differ from one machine to the next. */
    private static void checkSelectsAllOf(Part one, Part other) {
        Set<String> extra = selected(one.results());
        extra.removeAll(selected(other.results()));
        if (!extra.isEmpty()) {
            throw mismatch(
                    one, other, "only the first selects " + extra.iterator().next());
        }
    }

    private static Set<String> selected(RunResults results) {
        Set<String> names = new TreeSet<>(results.selection().otherShards());
        results.tests().forEach(test -> names.add(test.name()));
        return names;
    }

    private static ResultsException mismatch(Part one, Part other, String difference) {
        return new ResultsException(one.file() + " and " + other.file() + " are mismatched shards: " + difference
                + "; run every shard with the same suite, options and JVM");
    }

    private static void checkEachOnce(List<Part> parts) {
        Map<Integer, Part> byIndex = new HashMap<>();
        for (Part part : parts) {
            Part twin = byIndex.put(part.shard().index(), part);
            if (twin != null) {
                throw new ResultsException("shard " + part.shard() + " is given twice, as " + twin.file() + " and "
                        + part.file() + "; pass each shard once");
            }
        }
        int count = parts.get(0).shard().count();
        if (parts.size() < count) {
            String missing = IntStream.rangeClosed(1, count)
                    .filter(index -> !byIndex.containsKey(index))
                    .limit(MISSING_SHOWN)
                    .mapToObj(index -> index + "/" + count)
                    .collect(Collectors.joining(", ", "", count - parts.size() > MISSING_SHOWN ? " ..." : ""));
            throw new ResultsException("missing shard " + missing + "; pass the results of all " + count + " shards");
        }
    }

    private static void checkTestsAddUp(List<Part> parts) {
        Set<String> awaited = selected(parts.get(0).results());
        for (Part part : parts) {
            for (TestResult test : part.results().tests()) {
                if (!awaited.remove(test.name())) {
                    throw new ResultsException(test.name() + " is in " + part.file()
                            + " and in another shard too; run the shards again with one version of the suite");
                }
            }
        }
        if (!awaited.isEmpty()) {
            throw new ResultsException(awaited.iterator().next()
                    + " is missing from every shard; run the shards again with one version of the suite");
        }
    }

    private static RunResults join(List<RunResults> shards) {
        Selection selection = shards.get(0).selection();
        return new RunResults(
                        environment(shards.stream().map(RunResults::environment).toList()),
                        new Selection(
                                selection.filter(),
                                selection.exclude(),
                                selection.suite(),
                                selection.lock(),
                                null,
                                List.of(),
                                selection.leftOut()),
                        execution(shards.stream().map(RunResults::run).toList()),
                        shards.stream()
                                .flatMap(shard -> shard.tests().stream())
                                .sorted(Comparator.comparing(TestResult::name))
                                .toList(),
                        changes(shards),
                        Weakening.joined(shards.stream().flatMap(shard -> shard.weakenings().stream())))
                .repaired(
                        shards.stream()
                                .flatMap(shard -> shard.repairs().stream())
                                .distinct()
                                .toList(),
                        shards.stream()
                                .map(RunResults::repairNote)
                                .filter(note -> !note.isEmpty())
                                .collect(Collectors.joining(" ")));
    }

    /** Every shard reports a test that vanished, and the whole run does so once. */
    private static @Nullable Changes changes(List<RunResults> shards) {
        List<Changes> all = shards.stream()
                .map(RunResults::baseline)
                .filter(Objects::nonNull)
                .toList();
        if (all.isEmpty()) {
            return null;
        }
        return new Changes(
                "Shards that were compared with a baseline: " + all.size() + " of " + shards.size() + ".",
                all.stream()
                        .flatMap(shard -> shard.findings().stream())
                        .distinct()
                        .toList());
    }

    private static Environment environment(List<Environment> all) {
        Environment first = all.get(0);
        return new Environment(
                all.stream().map(Environment::os).distinct().collect(Collectors.joining(" / ")),
                first.arch(),
                all.stream().map(Environment::cpu).distinct().collect(Collectors.joining(" / ")),
                all.stream().mapToInt(Environment::cpus).min().orElseThrow(),
                first.javaVersion(),
                first.vm(),
                first.jvmFlags(),
                first.kitVersion());
    }

    private static Execution execution(List<Execution> all) {
        return new Execution(
                Collections.min(all.stream().map(Execution::started).toList()),
                all.stream().mapToLong(Execution::budgetMillis).sum(),
                all.stream().mapToLong(Execution::elapsedMillis).sum(),
                all.get(0).deep(),
                Collections.max(all.stream().map(Execution::ending).toList()),
                all.get(0).method());
    }
}
