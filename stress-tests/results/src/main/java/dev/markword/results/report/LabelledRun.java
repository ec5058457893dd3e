package dev.markword.results.report;

import dev.markword.results.ResultsFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A run under the name that tells it from the others in a report. */
record LabelledRun(String label, Judgement judgement) {
    /** Names runs by JDK and architecture. */
    static List<LabelledRun> all(List<Judgement> runs) {
        return named(
                runs,
                runs.stream().map(run -> run.results().environment().label()).toList());
    }

    /**
     * Names several runs by their folders, with as much of the path as tells them apart. A file with a name of its own
     * goes by that.
     *
     * @param origins the file or folder that each run was read from
     */
    static List<LabelledRun> all(List<Judgement> runs, List<Path> origins) {
        if (origins.size() < 2) {
            return all(runs);
        }
        List<Path> paths = origins.stream()
                .map(origin -> origin.endsWith(ResultsFile.NAME) ? origin.resolve("..") : origin)
                .map(origin -> origin.toAbsolutePath().normalize())
                .toList();
        return named(runs, paths.stream().map(path -> shortest(path, paths)).toList());
    }

    private static String shortest(Path path, List<Path> all) {
        for (int from = path.getNameCount() - 1; from >= 0; from--) {
            Path end = path.subpath(from, path.getNameCount());
            if (all.stream().allMatch(other -> other.equals(path) || !other.endsWith(end))) {
                return end.toString();
            }
        }
        return path.toString();
    }

    /** Numbers the runs that would share a name. */
    private static List<LabelledRun> named(List<Judgement> runs, List<String> names) {
        List<LabelledRun> labelled = new ArrayList<>();
        for (int i = 0; i < runs.size(); i++) {
            String name = names.get(i);
            if (name.isEmpty()) {
                name = "run " + (i + 1);
            } else if (Collections.frequency(names, name) > 1) {
                name += " (run " + (i + 1) + ")";
            }
            labelled.add(new LabelledRun(name, runs.get(i)));
        }
        return labelled;
    }
}
