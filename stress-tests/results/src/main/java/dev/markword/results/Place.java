package dev.markword.results;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * A line of source, as a witness or a stack trace names it.
 *
 * @param file a name without a folder, which is all that a class file knows
 */
public record Place(String file, int line) {
    private static final Pattern NAMED =
            Pattern.compile("(?<![\\p{L}\\p{N}_$])([\\p{L}\\p{N}_$]++\\.java):(\\d{1,9})\\b");

    /** Returns the places that a text names, in its order. */
    public static Stream<Place> in(String text) {
        return NAMED.matcher(text).results().map(found -> new Place(found.group(1), Integer.parseInt(found.group(2))));
    }

    /**
     * Returns the path of this file: the only one in the test's package, or else the only one with its name. A guess
     * would blame a line that never ran.
     *
     * @param paths with {@code /} between their parts
     */
    public Optional<String> among(Collection<String> paths, String testName) {
        String own = testName.replaceFirst("(^|\\.)\\p{Lu}.*", "$1").replace('.', '/') + file;
        return paths.contains(own) ? Optional.of(own) : only(paths, own).or(() -> only(paths, file));
    }

    private static Optional<String> only(Collection<String> paths, String end) {
        String inFolder = "/" + end;
        List<String> found = paths.stream()
                .filter(path -> path.equals(end) || path.endsWith(inFolder))
                .toList();
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }
}
