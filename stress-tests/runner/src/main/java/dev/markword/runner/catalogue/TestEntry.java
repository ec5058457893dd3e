package dev.markword.runner.catalogue;

import dev.markword.runner.results.Declaration;
import dev.markword.runner.results.Expectation;
import dev.markword.runner.results.Outcome;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * One test of a test list.
 *
 * @param runner the class that jcstress generated to run it
 * @param listed its record in the list, on one line, for handing back to jcstress
 */
public record TestEntry(
        String name,
        String binaryName,
        String runner,
        String question,
        int actors,
        boolean termination,
        List<Declaration> declared,
        String listed) {
    private static final Declaration UNDECLARED =
            new Declaration("", Expectation.UNKNOWN, "The test does not declare this outcome.");

    /** Returns how many threads race. A termination test has its signal beside its one actor. */
    public int threads() {
        return termination ? actors + 1 : actors;
    }

    /** Returns whether the test may show an outcome. */
    public boolean allows(String outcome) {
        return match(outcome).expect().allowed();
    }

    /** Returns the outcome table for some counts, with a row for each declared outcome that did not appear. */
    public List<Outcome> grade(Map<String, Long> counts) {
        List<Outcome> rows = new ArrayList<>();
        List<Declaration> unseen = new ArrayList<>(declared);
        counts.forEach((id, count) -> {
            Declaration match = match(id);
            unseen.remove(match);
            rows.add(new Outcome(id, count, match.expect(), match.description()));
        });
        unseen.stream()
                .filter(declaration -> !declaration.id().isEmpty() && !counts.containsKey(declaration.id()))
                .forEach(declaration ->
                        rows.add(new Outcome(declaration.id(), 0, declaration.expect(), declaration.description())));
        rows.sort(Comparator.comparing(Outcome::id));
        return rows;
    }

    /** jcstress's order: the same text, then the first pattern that fits, then the default case. */
    private Declaration match(String outcome) {
        return first(outcome::equals)
                .or(() -> first(outcome::matches))
                .or(() -> first(String::isEmpty))
                .orElse(UNDECLARED);
    }

    private Optional<Declaration> first(Predicate<String> id) {
        return declared.stream()
                .filter(declaration -> id.test(declaration.id()))
                .findFirst();
    }
}
