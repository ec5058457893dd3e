package dev.markword.results;

import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbered lines of one source file.
 *
 * @param path below the class path entry that has it
 */
public record Listing(String path, List<Line> lines) {
    /** So many lines stay on each side of one that is named. */
    private static final int CONTEXT = 2;

    public record Line(int number, String text) {}

    public Listing {
        lines = List.copyOf(lines);
    }

    /** Returns the whole of a file. */
    public static Listing of(String path, List<String> text) {
        return new Listing(
                path,
                IntStream.range(0, text.size())
                        .mapToObj(i -> new Line(i + 1, text.get(i)))
                        .toList());
    }

    Listing around(Collection<Integer> numbers) {
        return new Listing(
                path,
                lines.stream()
                        .filter(line -> numbers.stream().anyMatch(named -> Math.abs(named - line.number) <= CONTEXT))
                        .toList());
    }
}
