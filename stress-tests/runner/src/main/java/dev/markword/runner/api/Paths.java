package dev.markword.runner.api;

import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.LongAdder;

/**
 * Counts what the samples of the running test did. Counting synchronizes, so do it in an arbiter or after an actor's
 * last racing access.
 */
public final class Paths {
    private static final String ARROW = " -> ";
    private static final Map<String, LongAdder> COUNTS = new ConcurrentHashMap<>();

    private Paths() {}

    /** Records that one sample took a path. */
    public static void reached(String path) {
        add(path, 1);
    }

    /** Records moves between two states, for the state diagram. They are counted as {@code "from -> to"}. */
    public static void transition(String from, String to, long times) {
        if (times > 0) {
            add(from + ARROW + to, times);
        }
    }

    /** Returns the counts and starts again at zero. The runner calls it between tests, when no actor runs. */
    public static Map<String, Long> drain() {
        Map<String, Long> counts = new TreeMap<>();
        COUNTS.forEach((name, count) -> counts.put(name, count.sum()));
        COUNTS.clear();
        return counts;
    }

    private static void add(String name, long amount) {
        COUNTS.computeIfAbsent(name, unused -> new LongAdder()).add(amount);
    }
}
