package dev.markword.results.report;

import dev.markword.results.AtomicFile;
import dev.markword.results.ResultsException;
import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Writes the files that derive from runs. Each is written atomically; a failure is a {@link ResultsException}. */
public final class Outputs {
    /** The name of the HTML report in an output folder. */
    public static final String PAGE = "index.html";

    private static final String CSV = "outcomes.csv";
    private static final String JUNIT = "junit.xml";
    private static final String SUMMARY = "summary.md";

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
        derive(List.of(run), folder);
    }

    /** Writes the page and the CSV file of some runs, and for a single run its JUnit file and summary too. */
    public static void rebuild(List<RunResults> runs, Optional<RunResults> baseline, Path folder) {
        derive(judge(runs, baseline), folder);
    }

    /** Writes the page alone. */
    public static void writePage(List<RunResults> runs, Optional<RunResults> baseline, Path file) {
        AtomicFile.write(file, Page.of(LabelledRun.all(judge(runs, baseline))));
    }

    private static List<Judgement> judge(List<RunResults> runs, Optional<RunResults> baseline) {
        return runs.stream().map(run -> Judgement.of(run, baseline)).toList();
    }

    private static void derive(List<Judgement> runs, Path folder) {
        if (runs.size() == 1) {
            AtomicFile.write(folder.resolve(JUNIT), JunitXml.of(runs.get(0)));
            AtomicFile.write(folder.resolve(SUMMARY), Summary.of(runs.get(0)));
        }
        List<LabelledRun> labelled = LabelledRun.all(runs);
        AtomicFile.write(folder.resolve(CSV), Csv.of(labelled));
        AtomicFile.write(folder.resolve(PAGE), Page.of(labelled));
    }
}
