package dev.markword.runner.results;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** The rules that every counter in the record obeys. */
final class Counts {
    private Counts() {}

    static void requireNotNegative(String name, long count) {
        if (count < 0) {
            throw new IllegalArgumentException(name + " is negative");
        }
    }

    /** Sorted, so that equal results give equal files. */
    static Map<String, Long> sortedCopy(Map<String, Long> counts) {
        counts.forEach(Counts::requireNotNegative);
        return Collections.unmodifiableMap(new TreeMap<>(counts));
    }
}
