package dev.markword.results;

import java.util.List;
import java.util.Map;

/**
 * What a test did in one kind of JVM.
 *
 * @param mode how the JVM ran the code, such as {@code "C2 stress"} or {@code "interpreter"}
 * @param flags the flags that the mode and the test added to the user's
 * @param fork those of the flags that the test asked for
 * @param deep whether jcstress's own matrix started the JVM, in which no paths are counted
 * @param outcomes samples by outcome id
 * @param paths counts by path, and by transition under the name {@code "from -> to"}
 */
public record ModeResult(
        String mode,
        List<String> flags,
        List<String> fork,
        boolean deep,
        long samples,
        long millis,
        Map<String, Long> outcomes,
        Map<String, Long> paths) {

    /** The mode whose samples are executions under the memory model. */
    public static final String EXPLORE = "explore";

    public ModeResult {
        Counts.requireNotNegative("samples", samples);
        flags = List.copyOf(flags);
        fork = List.copyOf(fork);
        outcomes = Counts.sortedCopy(outcomes);
        paths = Counts.sortedCopy(paths);
    }

    public boolean explored() {
        return mode.equals(EXPLORE);
    }

    /** Returns this result with the counts of another added. */
    public ModeResult plus(ModeResult more) {
        return new ModeResult(
                mode,
                flags,
                fork,
                deep,
                samples + more.samples,
                millis + more.millis,
                Counts.sum(outcomes, more.outcomes),
                Counts.sum(paths, more.paths));
    }
}
