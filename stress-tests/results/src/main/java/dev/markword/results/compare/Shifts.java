package dev.markword.results.compare;

import dev.markword.results.Expectation;
import dev.markword.results.Finding;
import dev.markword.results.TestResult;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Collects the changes in frequency that are large enough to show. They differ from run to run, so none fails one. */
final class Shifts {
    private static final double MIN_RATIO = 2;
    private static final double MIN_DIFFERENCE = 0.1;
    /** Below this many sightings in both runs, a change says little. */
    private static final long MIN_COUNT = 20;

    private record Shift(Finding finding, boolean interesting, double ratio) {}

    private final List<Shift> shifts = new ArrayList<>();

    void measure(TestResult before, TestResult now) {
        if (before.sampled() == 0 || now.sampled() == 0) {
            return;
        }
        Map<String, Boolean> interesting = new TreeMap<>();
        Stream.concat(before.outcomes().stream(), now.outcomes().stream())
                .forEach(row -> interesting.put(row.id(), row.expect() == Expectation.ACCEPTABLE_INTERESTING));
        interesting.forEach((id, notable) -> measure(before, now, id, notable));
    }

    private void measure(TestResult before, TestResult now, String id, boolean interesting) {
        long was = before.sampled(id);
        long is = now.sampled(id);
        double shareThen = (double) was / before.sampled();
        double shareNow = (double) is / now.sampled();
        // Half a sighting stands in for none, so that a short run that misses a rare outcome is no great shift.
        double growth = (Math.max((double) is, 0.5) / now.sampled()) / (Math.max((double) was, 0.5) / before.sampled());
        double ratio = Math.max(growth, 1 / growth);
        boolean large = ratio >= MIN_RATIO || Math.abs(shareNow - shareThen) >= MIN_DIFFERENCE;
        boolean cameOrWent = (was == 0) != (is == 0);
        if ((large && Math.max(was, is) >= MIN_COUNT) || (interesting && cameOrWent)) {
            String detail = "outcome \"" + id + "\" went from " + percent(shareThen) + " to " + percent(shareNow);
            shifts.add(new Shift(new Finding(Finding.Kind.SHIFT, now.name(), detail), interesting, ratio));
        }
    }

    /** Interesting outcomes come before the others. */
    List<Finding> largestFirst() {
        return shifts.stream()
                .sorted(Comparator.comparing(Shift::interesting)
                        .thenComparingDouble(Shift::ratio)
                        .reversed())
                .map(Shift::finding)
                .toList();
    }

    private static String percent(double share) {
        return new BigDecimal(100 * share, new MathContext(3))
                        .stripTrailingZeros()
                        .toPlainString() + "%";
    }
}
