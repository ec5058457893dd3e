package dev.markword.results.report;

import dev.markword.results.text.Figures;
import dev.markword.results.text.OneLine;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Builds GitHub-flavoured Markdown in which every string given stays text. */
final class Markdown {
    /** An underscore inside a word starts no emphasis, and test names are full of them. */
    private static final Pattern MARKUP =
            Pattern.compile("[\\\\`*\\[\\]<>|~&#$@]|(?<![A-Za-z0-9])_|_(?![A-Za-z0-9])|:(?=\\S)|(?<=www)\\.");

    /** With these limits the page stays under the 1 MiB that GitHub allows a job summary. */
    private static final int MAX_ROWS = 25;

    private static final int MAX_CHARACTERS = 400;

    private final StringBuilder page = new StringBuilder();

    void heading(int level, String text) {
        page.append("#".repeat(level)).append(' ').append(escape(text)).append("\n\n");
    }

    void paragraph(String text) {
        page.append(escape(text)).append("\n\n");
    }

    /** An indented block has no fence that its text could close. */
    void code(String text) {
        text.lines().forEach(line -> page.append("    ").append(line).append('\n'));
        page.append('\n');
    }

    void table(List<String> header, List<List<String>> rows) {
        row(header);
        page.append("| --- ".repeat(header.size())).append("|\n");
        rows.stream().limit(MAX_ROWS).forEach(this::row);
        page.append('\n');
        if (rows.size() > MAX_ROWS) {
            paragraph("The report, index.html, has the other " + Figures.count(rows.size() - MAX_ROWS) + ".");
        }
    }

    private void row(List<String> cells) {
        page.append(cells.stream().map(Markdown::escape).collect(Collectors.joining(" | ", "| ", " |\n")));
    }

    private static String escape(String text) {
        String line = OneLine.of(text).strip();
        String clipped = line.length() > MAX_CHARACTERS ? line.substring(0, MAX_CHARACTERS) + "…" : line;
        return MARKUP.matcher(clipped).replaceAll("\\\\$0");
    }

    @Override
    public String toString() {
        return page.toString().stripTrailing() + "\n";
    }
}
