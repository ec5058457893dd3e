package dev.markword.results.text;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lines up rows of text. */
public final class Columns {
    /** One long cell pushes its own row aside, and not all the others. */
    private static final int WIDEST = 48;

    private Columns() {}

    /**
     * Returns a line for each row, indented.
     *
     * @param figures the indexes of the columns that are set flush right
     */
    public static List<String> aligned(List<List<String>> rows, Set<Integer> figures) {
        int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
        Arrays.setAll(
                widths,
                column -> Math.min(
                        WIDEST,
                        rows.stream()
                                .mapToInt(row -> row.get(column).length())
                                .max()
                                .orElse(0)));
        return rows.stream()
                .map(row -> IntStream.range(0, widths.length)
                        .mapToObj(column -> padded(row.get(column), widths[column], figures.contains(column)))
                        .collect(Collectors.joining("  ", "  ", ""))
                        .stripTrailing())
                .toList();
    }

    private static String padded(String cell, int width, boolean right) {
        String blanks = " ".repeat(Math.max(0, width - cell.length()));
        return right ? blanks + cell : cell + blanks;
    }
}
