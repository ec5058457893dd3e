package dev.markword.runner.results;

import java.util.List;
import java.util.Map;

/**
 * What a test did in one kind of JVM.
 *
 * @param mode how the JVM ran the code, such as {@code "C2 stress"} or {@code "interpreter"}
 * @param flags the flags that the mode and the test added to the user's
 * @param outcomes samples by outcome id
 * @param paths counts by path, and by transition under the name {@code "from -> to"}
 */
public record ModeResult(
        String mode,
        List<String> flags,
        long samples,
        long millis,
        Map<String, Long> outcomes,
        Map<String, Long> paths) {

    public ModeResult {
        Counts.requireNotNegative("samples", samples);
        flags = List.copyOf(flags);
        outcomes = Counts.sortedCopy(outcomes);
        paths = Counts.sortedCopy(paths);
    }
}
