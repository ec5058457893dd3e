package dev.markword.results.report;

import dev.markword.results.Coverage;
import dev.markword.results.RunResults;
import dev.markword.results.Search;
import dev.markword.results.TestResult;
import dev.markword.results.Witness;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How far the explorer came in a whole run. */
public final class Searches {
    private Searches() {}

    /** Counts each test by the least that any of its JVMs achieved. A search stops at a failure, so those are apart. */
    public static Optional<String> sentence(RunResults results) {
        Map<String, Long> counts = results.tests().stream()
                .filter(test -> !test.searches().isEmpty())
                .collect(Collectors.groupingBy(Searches::extent, Collectors.counting()));
        String parts = Stream.of("exhausted", "exhausted within bounds", "sampled", "to a failure", "not explored")
                .filter(counts::containsKey)
                .map(extent -> counts.get(extent) + " " + extent)
                .collect(Collectors.joining(", "));
        return parts.isEmpty() ? Optional.empty() : Optional.of("Tests under the memory model: " + parts + ".");
    }

    private static String extent(TestResult test) {
        if (test.witnesses().stream().anyMatch(Witness::fails)) {
            return "to a failure";
        } else if (test.searches().stream().anyMatch(Search::obstructed)) {
            return "not explored";
        }
        Coverage least =
                Collections.min(test.searches().stream().map(Search::coverage).toList());
        return least == Coverage.BOUNDED ? "exhausted within bounds" : least.label();
    }
}
