package dev.markword.results;

import dev.markword.results.text.Figures;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What became of trying one ordered access or fence in the next weaker mode.
 *
 * @param id the same in every run of the same code
 * @param source a file and a line
 * @param tests how many passing tests reach it
 * @param tried how many of them were explored with it weakened
 * @param exhausted how many of those searches came to their end, within any bounds
 * @param neededBy the test that then failed, or empty
 */
public record Weakening(
        String id,
        String source,
        String access,
        String from,
        String to,
        int tests,
        int tried,
        int exhausted,
        String neededBy,
        @Nullable Witness witness)
        implements Serializable {
    public boolean needed() {
        return !neededBy.isEmpty();
    }

    /** Returns whether more time could not change the finding. */
    public boolean isSettled() {
        return needed() || exhausted == tests;
    }

    /** Returns what this and the trial of the same place by other tests show together. */
    public Weakening plus(Weakening other) {
        Weakening found = needed() ? this : other;
        return new Weakening(
                id,
                source,
                access,
                from,
                to,
                tests + other.tests,
                tried + other.tried,
                exhausted + other.exhausted,
                found.neededBy,
                found.witness);
    }

    /** Returns one weakening for each place, in the order of the source. */
    public static List<Weakening> joined(Stream<Weakening> all) {
        return all.collect(Collectors.toMap(Weakening::id, one -> one, Weakening::plus, TreeMap::new)).values().stream()
                .sorted(Comparator.comparing(one -> inLineOrder(one.source)))
                .toList();
    }

    /** Says which test needs the ordering, or how many have not noticed its loss. */
    public String finding() {
        if (needed()) {
            return "needed by " + neededBy;
        }
        if (tried == 0) {
            return "not tried: the budget ran out";
        }
        return isSettled()
                ? "no test noticed (" + Figures.count(tests, "test") + " exhausted)"
                : "no test noticed in a partial search (" + tried + " of " + tests + " tried, " + exhausted
                        + " exhausted)";
    }

    /** Counts the findings in one sentence, if there are any. */
    public static Optional<String> tally(List<Weakening> all) {
        long needed = all.stream().filter(Weakening::needed).count();
        long untried = all.stream().filter(one -> one.tried() == 0).count();
        long unsettled =
                all.stream().filter(one -> one.tried() > 0 && !one.isSettled()).count();
        return all.isEmpty()
                ? Optional.empty()
                : Optional.of("Orderings: " + needed + " needed, " + (all.size() - needed - untried)
                        + " that no test noticed"
                        + (unsettled == 0
                                ? ""
                                : " (" + unsettled + " only in a partial search, which a larger budget may overturn)")
                        + (untried == 0 ? "" : ", " + untried + " not tried") + ".");
    }

    private static String inLineOrder(String source) {
        int line = source.lastIndexOf(':') + 1;
        return source.substring(0, line) + "%9s".formatted(source.substring(line));
    }
}
