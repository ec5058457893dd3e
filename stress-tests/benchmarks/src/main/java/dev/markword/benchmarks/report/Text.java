package dev.markword.benchmarks.report;

import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Numbers and Markdown tables. */
final class Text {
    private Text() {}

    static String number(double value) {
        return String.format(Locale.ROOT, value >= 100 ? "%,.0f" : value >= 10 ? "%.1f" : "%.2f", value);
    }

    static String header(String... titles) {
        return row(List.of(titles)) + row(Collections.nCopies(titles.length, "---"));
    }

    static String row(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }
}
