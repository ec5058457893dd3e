package dev.markword.benchmarks.explorer;

import dev.markword.launcher.Subprocess;
import dev.markword.results.Coverage;
import dev.markword.results.ResultsFile;
import dev.markword.results.Search;
import dev.markword.results.TestResult;
import dev.markword.results.text.Figures;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.lucene.index.IndexWriter;

/** Measures {@code markword explore} as a user runs it, with each of several builds in turn. */
final class WholeRuns {
    private static final String BUDGET = "15s";

    /** A third of the usual budget would go to loading its classes. */
    private static final String LIBRARY_BUDGET = "30s";

    private static final int STARTS = 5;
    private static final int INCONCLUSIVE = 3;

    private final List<Path> jars;
    private final Path out;

    private record Run(List<TestResult> tests, double seconds) {
        Search search() {
            return tests.get(0).searches().get(0);
        }
    }

    private interface Measure {
        String of(Path jar) throws IOException, InterruptedException;
    }

    WholeRuns(List<Path> jars, Path out) {
        this.jars = jars;
        this.out = out;
    }

    /** Returns a table with a column for each build. */
    List<List<String>> rows(boolean wholeSuite) throws IOException, InterruptedException {
        List<List<String>> rows = new ArrayList<>();
        rows.add(row("Case", jar -> String.valueOf(jar.getFileName())));
        rows.add(row("Seconds to a first finding, median of " + STARTS, this::timeToAFinding));
        for (Class<?> test : Stream.of(Finishing.class.getClasses())
                .sorted(Comparator.comparing(Class::getName))
                .toList()) {
            rows.add(row("Executions to finish " + test.getSimpleName(), jar -> executionsToFinish(jar, test)));
        }
        for (String cpus : List.of("1", "2")) {
            rows.add(row(
                    "Executions of StartsThreads in " + BUDGET + ", --cpus " + cpus,
                    jar -> Figures.count(run(jar, StartsThreads.class, "--cpus", cpus)
                            .search()
                            .executions())));
        }
        rows.add(row(
                "Executions of FlushesIndex in " + LIBRARY_BUDGET,
                jar -> Figures.count(runFor(
                                LIBRARY_BUDGET,
                                jar,
                                FlushesIndex.class,
                                "--class-path",
                                homeOf(IndexWriter.class).toString(),
                                "--jvm-arg=-ea")
                        .search()
                        .executions())));
        if (wholeSuite) {
            rows.add(row("Searches of the built-in suite that finish in 5m", this::finishedSearches));
        }
        return rows;
    }

    private List<String> row(String title, Measure measure) throws IOException, InterruptedException {
        List<String> cells = new ArrayList<>(List.of(title));
        for (Path jar : jars) {
            cells.add(measure.of(jar));
        }
        return cells;
    }

    /** The first run fills the cache, and is not counted. */
    private String timeToAFinding(Path jar) throws IOException, InterruptedException {
        List<Double> times = new ArrayList<>();
        for (int start = 0; start <= STARTS; start++) {
            Run run = run(jar, LostUpdate.class);
            if (!run.tests().get(0).status().bad()) {
                throw new IOException(jar + " did not find the lost update");
            }
            times.add(run.seconds());
        }
        return String.format(
                Locale.ROOT, "%.2f", times.stream().skip(1).sorted().toList().get(STARTS / 2));
    }

    private String executionsToFinish(Path jar, Class<?> test) throws IOException, InterruptedException {
        Search search = run(jar, test).search();
        return (search.coverage() == Coverage.SAMPLED ? "over " : "") + Figures.count(search.executions());
    }

    private String finishedSearches(Path jar) throws IOException, InterruptedException {
        return Figures.count(explore(jar, List.of("--budget", "5m"), Duration.ofMinutes(10), true).tests().stream()
                .filter(test -> test.searches().stream().anyMatch(search -> search.coverage() != Coverage.SAMPLED))
                .count());
    }

    private Run run(Path jar, Class<?> test, String... options) throws IOException, InterruptedException {
        return runFor(BUDGET, jar, test, options);
    }

    private Run runFor(String budget, Path jar, Class<?> test, String... options)
            throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(options));
        words.addAll(List.of("--budget", budget, "--suite", homeOf(test).toString()));
        words.addAll(List.of("-t", test.getCanonicalName() + "$"));
        return explore(jar, words, Duration.ofMinutes(2), false);
    }

    private static Path homeOf(Class<?> type) {
        return Path.of(URI.create(
                type.getProtectionDomain().getCodeSource().getLocation().toString()));
    }

    private Run explore(Path jar, List<String> options, Duration limit, boolean mayBeInconclusive)
            throws IOException, InterruptedException {
        Path results = out.resolve("results").toAbsolutePath();
        long start = System.nanoTime();
        Subprocess.Exit exit = Subprocess.java(Stream.of(jar))
                .with("dev.markword.cli.Main", "explore", "--seed", "1", "--out", results.toString())
                .with(options)
                .run(out.resolve("explore.log"), limit);
        double seconds = (System.nanoTime() - start) / 1e9;
        if (exit.code() > 1 && !(mayBeInconclusive && exit.code() == INCONCLUSIVE)) {
            throw new IOException(jar + " could not explore " + String.join(" ", options) + "; see " + exit.log());
        }
        return new Run(ResultsFile.read(results.resolve(ResultsFile.NAME)).tests(), seconds);
    }
}
