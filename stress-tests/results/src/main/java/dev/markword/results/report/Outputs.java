package dev.markword.results.report;

import dev.markword.results.AtomicFile;
import dev.markword.results.ResultsException;
import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Writes the files that derive from runs. Each is written atomically; a failure is a {@link ResultsException}. */
public final class Outputs {
    /** The name of the HTML report in an output folder. */
    public static final String PAGE = "index.html";

    private static final String CSV = "outcomes.csv";
    private static final String JUNIT = "junit.xml";
    private static final String SUMMARY = "summary.md";

    private record Output(String name, Supplier<String> text) {
        void writeInto(Path folder) {
            AtomicFile.write(folder.resolve(name), text.get());
        }
    }

    private Outputs() {}

    /** Creates the folder and proves that it takes files, so that a long run does not learn otherwise at its end. */
    public static void checkWritable(Path folder) {
        AtomicFile.checkWritable(folder);
        for (String name : List.of(ResultsFile.NAME, JUNIT, SUMMARY, CSV, PAGE)) {
            if (Files.isDirectory(folder.resolve(name))) {
                throw new ResultsException("cannot write " + folder.resolve(name)
                        + ": it is a folder; remove it, or choose another --out");
            }
        }
    }

    /** Writes every output of a run. */
    public static void write(RunResults results, Path folder) {
        write(Judgement.of(results, Optional.empty()), folder);
    }

    /** Writes the record first, since the rest can be rebuilt from it. */
    public static void write(Judgement run, Path folder) {
        ResultsFile.write(run.results(), folder.resolve(ResultsFile.NAME));
        derive(LabelledRun.all(List.of(run)), folder);
    }

    /**
     * Writes as many outputs of a run as the folder takes, and returns why each of the others could not be written. After a
     * failure it removes the older derived files, which take room and tell an older story. It keeps an older record.
     */
    public static List<String> writeWhatFits(Judgement run, Path folder) {
        try {
            write(run, folder);
            return List.of();
        } catch (ResultsException first) {
            List<Output> derived = derived(LabelledRun.all(List.of(run)));
            derived.forEach(output -> folder.resolve(output.name()).toFile().delete());
            List<String> refusals = new ArrayList<>();
            attempt(() -> ResultsFile.write(run.results(), folder.resolve(ResultsFile.NAME)), refusals);
            derived.forEach(output -> attempt(() -> output.writeInto(folder), refusals));
            return refusals;
        }
    }

    private static void attempt(Runnable write, List<String> refusals) {
        try {
            write.run();
        } catch (ResultsException e) {
            refusals.add(String.valueOf(e.getMessage()));
        }
    }

    /** Writes the page and the CSV file of some runs, and for a single run its JUnit file and summary too. */
    public static void rebuild(List<RunResults> runs, Optional<RunResults> baseline, Path folder) {
        rebuild(runs, List.of(), baseline, folder);
    }

    /** Does the same for stored runs, and names several by the files or folders that they were read from. */
    public static void rebuild(List<RunResults> runs, List<Path> origins, Optional<RunResults> baseline, Path folder) {
        derive(judge(runs, origins, baseline), folder);
    }

    /** Writes the page alone. */
    public static void writePage(List<RunResults> runs, List<Path> origins, Optional<RunResults> baseline, Path file) {
        AtomicFile.write(file, Page.of(judge(runs, origins, baseline)));
    }

    private static List<LabelledRun> judge(List<RunResults> runs, List<Path> origins, Optional<RunResults> baseline) {
        return LabelledRun.all(
                runs.stream().map(run -> Judgement.of(run, baseline)).toList(), origins);
    }

    private static void derive(List<LabelledRun> runs, Path folder) {
        derived(runs).forEach(output -> output.writeInto(folder));
    }

    private static List<Output> derived(List<LabelledRun> runs) {
        List<Output> outputs = new ArrayList<>();
        if (runs.size() == 1) {
            outputs.add(new Output(JUNIT, () -> JunitXml.of(runs.get(0).judgement())));
            outputs.add(new Output(SUMMARY, () -> Summary.of(runs.get(0).judgement())));
        }
        outputs.add(new Output(CSV, () -> Csv.of(runs)));
        outputs.add(new Output(PAGE, () -> Page.of(runs)));
        return outputs;
    }
}
