package dev.markword.results.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A run under the name that tells it from the others in a report. */
record LabelledRun(String label, Judgement judgement) {
    /** Names runs by JDK and architecture, and numbers those that would share a name. */
    static List<LabelledRun> all(List<Judgement> runs) {
        List<String> names =
                runs.stream().map(run -> run.results().environment().label()).toList();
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
