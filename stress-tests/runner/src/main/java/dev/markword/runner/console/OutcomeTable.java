package dev.markword.runner.console;

import dev.markword.runner.results.Outcome;
import dev.markword.runner.results.TestResult;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** One test's outcomes as aligned text. */
final class OutcomeTable {
    private static final int MOST_ROWS = 32;
    private static final int WIDEST_ID = 40;

    private OutcomeTable() {}

    static List<String> lines(TestResult test) {
        List<Outcome> rows = rows(test.outcomes());
        int idWidth = Math.min(
                WIDEST_ID,
                Math.max(
                        7,
                        rows.stream().mapToInt(row -> row.id().length()).max().orElse(0)));
        int countWidth = Math.max(7, Text.number(test.samples()).length());
        String layout = "  %-" + idWidth + "s  %" + countWidth + "s  %7s  %-11s  %s";
        List<String> lines = new ArrayList<>();
        lines.add(String.format(layout, "Outcome", "Samples", "Share", "Expect", "Meaning"));
        for (Outcome row : rows) {
            String expect = row.violation()
                    ? row.expect().label().toUpperCase(Locale.ROOT)
                    : row.expect().label();
            lines.add(String.format(
                    layout,
                    row.id(),
                    Text.number(row.count()),
                    share(row.count(), test.samples()),
                    expect,
                    row.description()));
        }
        if (rows.size() < test.outcomes().size()) {
            lines.add("  ... and " + Text.count(test.outcomes().size() - rows.size(), "more outcome"));
        }
        return lines;
    }

    /** When there are too many, violations and the most frequent stay. */
    private static List<Outcome> rows(List<Outcome> all) {
        return all.stream()
                .sorted(Comparator.comparing(Outcome::violation)
                        .thenComparing(Outcome::count)
                        .reversed())
                .limit(MOST_ROWS)
                .sorted(Comparator.comparing(Outcome::id))
                .toList();
    }

    private static String share(long count, long samples) {
        double percent = 100.0 * count / Math.max(1, samples);
        return count > 0 && percent < 0.01 ? "<0.01%" : String.format(Locale.ROOT, "%.2f%%", percent);
    }
}
