package dev.markword.results.compare;

import dev.markword.results.Declaration;
import dev.markword.results.Expectation;
import dev.markword.results.Grading;
import dev.markword.results.Outcome;
import dev.markword.results.TestResult;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds what a test accepts now and did not before. It grades every id that either run mentions by both runs' rules.
 * It does not prove two patterns equal, so a rewritten pattern counts as a new one.
 */
final class Loosening {
    private Loosening() {}

    static List<String> between(TestResult before, TestResult now) {
        List<String> details = new ArrayList<>();
        for (String id : ids(before, now)) {
            change(Grading.of(before, id), Grading.of(now, id))
                    .ifPresent(change -> details.add("outcome \"" + id + "\" " + change));
        }
        change(Grading.byDefault(before), Grading.byDefault(now))
                .ifPresent(change -> details.add("any other outcome " + change));
        // A record without declarations does not say what its test had to reach, either.
        if (!now.declared().isEmpty()) {
            before.reaches().stream()
                    .filter(path -> !now.reaches().contains(path))
                    .forEach(path -> details.add("it no longer has to reach \"" + path + "\""));
        }
        return details;
    }

    private static List<String> ids(TestResult before, TestResult now) {
        return Stream.of(before, now)
                .flatMap(test -> Stream.concat(
                        test.outcomes().stream().map(Outcome::id),
                        test.declared().stream().map(Declaration::id)))
                .filter(id -> !id.isEmpty())
                .distinct()
                .toList();
    }

    private static Optional<String> change(Optional<Expectation> before, Optional<Expectation> now) {
        return before.filter(was -> !was.allowed())
                .flatMap(was ->
                        now.filter(Expectation::allowed).map(is -> "was " + was.label() + ", now " + is.label()));
    }
}
