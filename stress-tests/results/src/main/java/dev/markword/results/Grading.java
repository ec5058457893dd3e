package dev.markword.results;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** Grades outcomes as jcstress does. */
public final class Grading {
    private static final Declaration UNDECLARED =
            new Declaration("", Expectation.UNKNOWN, "The test does not declare this outcome.");

    private Grading() {}

    /**
     * Returns the declaration that an outcome falls under: the first with the same text, or else the first whose pattern
     * fits, or else the default case. A meta class's declarations come before the test's own, so its ids win.
     */
    public static Declaration match(List<Declaration> declared, String outcome) {
        return cases(declared)
                .filter(each -> each.id().equals(outcome))
                .findFirst()
                .or(() ->
                        cases(declared).filter(each -> fits(each.id(), outcome)).findFirst())
                .orElseGet(() -> defaultCase(declared));
    }

    /** Returns the outcome table for some counts, with a row for each declared outcome that did not appear. */
    public static List<Outcome> table(List<Declaration> declared, Map<String, Long> counts) {
        Map<String, Outcome> rows = new TreeMap<>();
        Set<String> matched = new HashSet<>();
        counts.forEach((id, count) -> {
            Declaration match = match(declared, id);
            matched.add(match.id());
            rows.put(id, new Outcome(id, count, match.expect(), match.description()));
        });
        cases(declared)
                .filter(each -> !matched.contains(each.id()))
                .forEach(each ->
                        rows.putIfAbsent(each.id(), new Outcome(each.id(), 0, each.expect(), each.description())));
        return List.copyOf(rows.values());
    }

    /** Says why some counts fail their test, if they do. An id graded {@code UNKNOWN} fails it by being declared. */
    public static Optional<String> fault(List<Declaration> declared, Map<String, Long> counts) {
        return table(declared, counts).stream()
                .filter(Outcome::violation)
                .map(row -> row.expect().label() + " outcome " + row.id())
                .findFirst()
                .or(() -> cases(declared)
                        .filter(each -> each.expect() == Expectation.UNKNOWN && !counts.isEmpty())
                        .map(each -> "outcome " + each.id() + " is declared UNKNOWN, which never passes")
                        .findFirst());
    }

    /**
     * Says how a recorded test would grade an outcome, also one that never appeared. Returns nothing if the record has
     * neither a row for the id nor the test's declarations.
     */
    public static Optional<Expectation> of(TestResult test, String id) {
        return test.outcomes().stream()
                .filter(row -> row.id().equals(id))
                .map(Outcome::expect)
                .findFirst()
                .or(() ->
                        byDefault(test).map(unused -> match(test.declared(), id).expect()));
    }

    /** Returns the grade of an outcome that no declared id matches. */
    public static Optional<Expectation> byDefault(TestResult test) {
        return test.declared().isEmpty()
                ? Optional.empty()
                : Optional.of(defaultCase(test.declared()).expect());
    }

    /** Of several default cases the last counts, so a test overrides that of its meta class. */
    private static Declaration defaultCase(List<Declaration> declared) {
        return declared.stream().filter(each -> each.id().isEmpty()).reduce(UNDECLARED, (earlier, later) -> later);
    }

    private static Stream<Declaration> cases(List<Declaration> declared) {
        return declared.stream().filter(each -> !each.id().isEmpty());
    }

    private static boolean fits(String pattern, String id) {
        try {
            return Pattern.matches(pattern, id);
        } catch (PatternSyntaxException onlyALiteral) {
            return false;
        }
    }
}
