package dev.markword.objects.check;

import dev.markword.objects.scenario.Duels;
import dev.markword.objects.scenario.LargeScenarios;
import dev.markword.objects.scenario.Repertoire;
import dev.markword.objects.scenario.Scenario;
import dev.markword.objects.scenario.SmallScenarios;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The scenarios of one test in their order, and the count of those that have been tried. */
final class Itinerary {
    /** A small scenario gets so many times the usual runs, so that most are exhausted. */
    private static final int SMALL_EFFORT = 4;

    /** So does one large scenario in so many, and one in its square gets the square. */
    private static final int DEEP_EVERY = 12;

    private final Repertoire repertoire;
    private final @Nullable SmallScenarios small;
    private final List<Scenario> duels;
    private final long seed;
    private long next;
    private long scenarios;
    private long beyond;
    private long exhausted;

    Itinerary(Repertoire repertoire, Assignment.Size size, long seed, Covered from) {
        this.repertoire = repertoire;
        this.small = size == Assignment.Size.SMALL ? new SmallScenarios(repertoire) : null;
        this.duels = small == null ? Duels.of(repertoire) : List.of();
        this.seed = seed;
        next = from.next();
        scenarios = from.scenarios();
        beyond = from.beyond();
        exhausted = from.exhausted();
    }

    /**
     * Returns nothing for a number that has no scenario. After the last small one come large ones. A test of large ones lets the
     * first take turns with the duels.
     */
    Optional<Scenario> current() {
        if (small != null && next < small.end()) {
            return small.at(next);
        }
        boolean isDuel = next % 2 == 0 && next / 2 < duels.size();
        return Optional.of(isDuel ? duels.get((int) (next / 2)) : LargeScenarios.of(repertoire, seed()));
    }

    /** The seed of the current scenario and its runs. */
    long seed() {
        return new SplittableRandom(seed << Integer.SIZE ^ next).nextLong();
    }

    /** Returns how many times the usual runs the current scenario gets. */
    int effort() {
        if (small != null) {
            return SMALL_EFFORT;
        }
        return (next + 1) % (DEEP_EVERY * DEEP_EVERY) == 0
                ? SMALL_EFFORT * SMALL_EFFORT
                : (next + 1) % DEEP_EVERY == 0 ? SMALL_EFFORT : 1;
    }

    void count(boolean isExhausted) {
        scenarios++;
        beyond++;
        exhausted += isExhausted ? 1 : 0;
        skip();
    }

    void skip() {
        next++;
        beyond = small != null && small.endsStage(next) ? 0 : beyond;
    }

    boolean hasLeast() {
        return small != null && small.hasFirstStageBelow(next);
    }

    /** Samples leave out the scenarios that may block, and so can claim no whole stage. */
    Covered covered(boolean explored) {
        List<String> whole = small == null || !explored ? List.of() : small.below(next);
        String words = whole.isEmpty()
                ? number(scenarios) + (scenarios == 1 ? " scenario" : " scenarios")
                : String.join(", ", whole) + ", and " + number(beyond) + " larger ones: " + number(scenarios)
                        + " in all";
        return new Covered(
                next,
                scenarios,
                beyond,
                exhausted,
                explored ? "explored " + words + ", " + number(exhausted) + " of them to the end" : "sampled " + words);
    }

    private static String number(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }
}
