package dev.markword.runner.results;

import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** Says how a recorded test would grade an outcome, also one that never appeared. */
public final class Grading {
    private Grading() {}

    /**
     * Looks in the outcome table, then follows jcstress: a literal id, the first pattern that matches, the default
     * case. Returns nothing if the record has neither a row for the id nor the test's declarations.
     */
    public static Optional<Expectation> of(TestResult test, String id) {
        return test.outcomes().stream()
                .filter(row -> row.id().equals(id))
                .map(Outcome::expect)
                .findFirst()
                .or(() -> declared(test, id::equals))
                .or(() -> declared(test, pattern -> matches(pattern, id)))
                .or(() -> byDefault(test));
    }

    /** Returns the grade of an outcome that no declared id matches. */
    public static Optional<Expectation> byDefault(TestResult test) {
        if (test.declared().isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(declared(test, String::isEmpty).orElse(Expectation.UNKNOWN));
    }

    private static Optional<Expectation> declared(TestResult test, Predicate<String> idTest) {
        return test.declared().stream()
                .filter(declaration -> idTest.test(declaration.id()))
                .map(Declaration::expect)
                .findFirst();
    }

    private static boolean matches(String pattern, String id) {
        try {
            return Pattern.matches(pattern, id);
        } catch (PatternSyntaxException onlyALiteral) {
            return false;
        }
    }
}
