package dev.markword.results.console;

import dev.markword.results.ModeResult;
import dev.markword.results.ResultsFile;
import dev.markword.results.TestResult;
import dev.markword.results.report.OutcomeTable;
import dev.markword.results.report.RarityBound;
import dev.markword.results.report.WitnessText;
import dev.markword.results.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** One test in full: its outcome table, its paths, and for a failure the evidence and the rerun command. */
public final class TestDetails {
    private static final int MOST_OUTPUT_LINES = 60;
    private static final int MOST_OUTCOMES = 32;

    private TestDetails() {}

    /** Returns the status, the name and the reason. Only what fails the run is in capitals. */
    public static String headline(TestResult test) {
        String status =
                test.status().bad() ? test.status().name() : test.status().label();
        return status + " " + test.name() + (test.reason().isEmpty() ? "" : ": " + test.reason());
    }

    /** Shows the witness of a failure, or all witnesses. */
    static List<String> lines(TestResult test, boolean everyWitness) {
        List<String> lines = new ArrayList<>(List.of("", headline(test)));
        if (!test.question().isEmpty()) {
            lines.add("  " + test.question());
        }
        boolean saysNothingOfTheFailure = test.status().bad()
                && test.outcomes().size() == 1
                && !test.outcomes().get(0).violation();
        if (test.samples() > 0 && !saysNothingOfTheFailure) {
            lines.addAll(OutcomeTable.lines(test, MOST_OUTCOMES));
        }
        if (test.sampled() > 0) {
            lines.add("  Modes: "
                    + test.modes().stream().map(ModeResult::mode).distinct().collect(Collectors.joining(", "))
                    + (test.oversubscribed() ? "; oversubscribed: more actors than CPUs" : ""));
        }
        List<String> searches =
                test.searches().stream().map(search -> "  " + search.sentence()).toList();
        lines.addAll(test.status().bad() ? List.of() : searches);
        test.reaches()
                .forEach(path -> lines.add("  Reached \"" + path + "\" "
                        + Figures.count(test.paths().getOrDefault(path, 0L), "time")));
        RarityBound.sentence(test).ifPresent(bound -> lines.add("  " + bound));
        if (test.status().bad()) {
            test.output().lines().limit(MOST_OUTPUT_LINES).forEach(line -> lines.add("  | " + line));
            if (test.output().lines().count() > MOST_OUTPUT_LINES) {
                lines.add("  | ... the rest is in " + ResultsFile.NAME);
            }
        }
        (everyWitness ? test.witnesses().stream() : WitnessText.ofFailure(test).stream())
                .flatMap(witness -> WitnessText.lines(witness).stream())
                .forEach(line -> lines.add("  " + line));
        if (!everyWitness && !test.status().bad()) {
            test.witnesses().stream()
                    .filter(witness -> !witness.fails() && !witness.finding().isEmpty())
                    .forEach(note -> lines.add(
                            "  Note: " + note.explanation().lines().findFirst().orElse(note.finding())));
        }
        if (test.status().bad()) {
            lines.addAll(searches);
            lines.add("  Rerun: " + test.rerun());
        }
        return lines;
    }
}
