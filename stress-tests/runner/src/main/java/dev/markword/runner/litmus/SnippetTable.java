package dev.markword.runner.litmus;

import dev.markword.results.Coverage;
import dev.markword.results.Outcome;
import dev.markword.results.Search;
import dev.markword.results.TestResult;
import dev.markword.results.text.Columns;
import dev.markword.results.text.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** The outcomes of a snippet, as its reader wants them: what each needs, and how often this machine showed it. */
public final class SnippetTable {
    private SnippetTable() {}

    /** Takes the names of an outcome's values. */
    public static List<String> lines(List<String> names, TestResult test) {
        List<List<String>> rows =
                new ArrayList<>(List.of(List.of(String.join(", ", names), "Needs", "Seen on this machine", "Share")));
        for (Outcome outcome : test.outcomes()) {
            long seen = test.sampled(outcome.id());
            double percent = 100.0 * seen / Math.max(1, test.sampled());
            rows.add(List.of(
                    outcome.id(),
                    test.needs(outcome.id()).isEmpty() ? "not known" : test.needs(outcome.id()),
                    seen == 0 ? "never" : Figures.count(seen),
                    seen == 0 ? "" : percent < 0.01 ? "<0.01%" : String.format(Locale.ROOT, "%.2f%%", percent)));
        }
        List<String> lines = new ArrayList<>(Columns.aligned(rows, Set.of(2, 3)));
        lines.add("");
        test.witnesses().stream()
                .filter(witness -> witness.finding().isEmpty())
                .flatMap(witness -> Stream.ofNullable(witness.needs()))
                .distinct()
                .sorted()
                .forEach(need -> lines.add(need.label() + ": " + need.where() + "."));
        boolean whole = !test.status().bad()
                && test.searches().stream().anyMatch(search -> search.coverage() == Coverage.EXHAUSTED);
        lines.add(
                whole
                        ? "The model allows no other outcome."
                        : "The model may allow more. "
                                + test.searches().stream()
                                        .map(Search::sentence)
                                        .findFirst()
                                        .orElse("It was not searched")
                                + ".");
        return lines;
    }
}
