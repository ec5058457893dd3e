package dev.markword.results;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** Counts by name, and the rules that every counter in the record obeys. */
public final class Counts {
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

    public static long total(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }

    public static Map<String, Long> sum(Map<String, Long> some, Map<String, Long> more) {
        Map<String, Long> sum = new TreeMap<>(some);
        more.forEach((key, count) -> sum.merge(key, count, Long::sum));
        return sum;
    }
}
