package dev.markword.explorer;

import dev.markword.explorer.execution.Ending;
import dev.markword.explorer.execution.Execution;
import dev.markword.explorer.execution.Program;
import dev.markword.explorer.execution.Sighting;
import dev.markword.explorer.execution.Watchdog;
import dev.markword.explorer.execution.Weakener;
import dev.markword.explorer.rewriting.Agent;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.DepthFirst;
import dev.markword.explorer.search.Sampler;
import dev.markword.explorer.search.Schedule;
import dev.markword.explorer.search.Shrinker;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Takes turns between the systematic search, which finishes a small test, and sampling, which finds the bugs of a large
 * one. Nothing is believed until a replay has shown it again, and that replay is traced for the witness.
 */
final class Search implements Exploration {
    private static final int BATCH = 16;

    /** The first executions load and rewrite classes. A slice runs over by up to the grace to get past this many. */
    private static final int FEWEST = 16;

    private static final Duration GRACE = Duration.ofSeconds(3);

    /** Past this many executions the systematic search is unlikely to end, and gets one batch in eight. */
    private static final int HOPE = 10_000;

    /** Sampling reaches beyond the bounds, so a search that met one does not end before this many samples. */
    private static final int SAMPLES_BEYOND_BOUNDS = 1000;

    private static final int MOST_RESTARTS = 8;
    private static final int MOST_OUTCOMES = 2000;
    private static final int MOST_FINDINGS = 4;
    private static final int MOST_UNREPEATED = 100;
    private static final Duration SHRINKING_A_FAILURE = Duration.ofSeconds(1);
    private static final int SHRINKING_A_FAILURE_ATTEMPTS = 400;
    private static final int SHRINKING_ATTEMPTS = 12;

    private final Program program;
    private final Request request;
    private final Weakener weakener;
    private final Ledger ledger;
    private final Sampler sampler;
    private final Set<Bound> bounds = EnumSet.noneOf(Bound.class);
    private final Map<Sighting.Kind, Integer> kept = new HashMap<>();

    private @Nullable DepthFirst systematic = new DepthFirst();
    private int restarts;
    private long executions;
    private long samples;
    private int unrepeated;
    private boolean failed;
    private @Nullable String obstacle;

    /**
     * A failure that a replay did not show again, or that a rushed clock may have caused. It is no proof, but the test
     * has not passed either.
     */
    private @Nullable String doubt;

    Search(Program program, Request request) {
        this.program = program;
        this.request = request;
        weakener = new Weakener(request.weakening);
        ledger = new Ledger(program, request);
        sampler = new Sampler(request.seed);
    }

    @Override
    public synchronized Result advance(Duration slice) {
        long start = System.nanoTime();
        long nanos = TimeUnit.NANOSECONDS.convert(slice);
        if (!isFinished()) {
            Watchdog.run(
                    program,
                    () -> {
                        do {
                            step();
                        } while (!isFinished()
                                && System.nanoTime() - start - (executions < FEWEST ? GRACE.toNanos() : 0) < nanos);
                    },
                    false);
            obstacle = Stream.of(obstacle, Watchdog.spoilt(), Agent.failure())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        return result();
    }

    private boolean isFinished() {
        return obstacle != null
                || (failed && !request.pastFailures)
                || (hasCoveredAll() && (bounds.isEmpty() || samples >= SAMPLES_BEYOND_BOUNDS));
    }

    private boolean hasCoveredAll() {
        return systematic == null && bounds.stream().noneMatch(Bound::isOpen);
    }

    private void step() {
        DepthFirst tree = systematic;
        long batch = executions / BATCH;
        if (tree == null || batch % (executions - samples < HOPE ? 2 : 8) != 0) {
            samples++;
            account(Execution.run(program, sampler.next(), weakener, false));
            return;
        }
        Ending ending = Execution.run(program, tree, weakener, false);
        bounds.addAll(ending.bounds());
        if (tree.hasSkippedSpins()) {
            bounds.add(Bound.SPINS);
        }
        if (tree.hasDiverged()) {
            restart();
        } else if (!tree.backtrack()) {
            systematic = null;
        }
        account(ending);
    }

    /** Some code took other steps the first time, to fill a cache or to load a class. */
    private void restart() {
        if (++restarts <= MOST_RESTARTS) {
            systematic = new DepthFirst();
        } else {
            systematic = null;
            bounds.add(Bound.UNSTEADY);
        }
    }

    private void account(Ending ending) {
        if (ending.obstacle() != null) {
            obstacle = ending.obstacle();
            return;
        }
        executions++;
        if (ending.changedHeap()) {
            restart();
        }
        for (Sighting sighting : ending.sightings()) {
            if (!ledger.countAgain(sighting) && hasRoomFor(sighting)) {
                admit(sighting, ending);
            }
        }
    }

    private boolean hasRoomFor(Sighting sighting) {
        int count = kept.getOrDefault(sighting.kind(), 0);
        if (sighting.kind() == Sighting.Kind.OUTCOME && count == MOST_OUTCOMES) {
            obstacle = "the test has more than the limit of " + MOST_OUTCOMES + " outcomes";
        }
        return count < (sighting.kind() == Sighting.Kind.OUTCOME ? MOST_OUTCOMES : MOST_FINDINGS);
    }

    private void admit(Sighting sighting, Ending ending) {
        boolean fails = ledger.fails(sighting);
        String outsider = fails ? program.outsider() : null;
        if (outsider != null) {
            obstacle = outsider;
            return;
        }
        if (fails && ending.wasRushed()) {
            doubt = sighting.asRushed();
            return;
        }
        Ending traced = Execution.run(
                program, shrink(sighting, ending.schedule(), fails).replay(), weakener, true);
        if (shows(traced, sighting, fails)) {
            ledger.add(sighting, fails, traced);
            kept.merge(sighting.kind(), 1, Integer::sum);
            failed |= fails;
        } else if (fails || sighting.kind() == Sighting.Kind.OUTCOME) {
            String reason =
                    "an execution gave \"" + sighting.text() + "\" but its replay did not, so the test depends on "
                            + "something that the explorer does not control";
            bounds.add(Bound.UNSTEADY);
            doubt = fails ? reason : doubt;
            obstacle = ++unrepeated == MOST_UNREPEATED ? reason : obstacle;
        }
    }

    private Schedule shrink(Sighting sighting, Schedule schedule, boolean fails) {
        long deadline = System.nanoTime() + SHRINKING_A_FAILURE.toNanos() / (fails ? 1 : 20);
        int[] attemptsLeft = {
            fails ? SHRINKING_A_FAILURE_ATTEMPTS : schedule.departures().size() > 4 ? SHRINKING_ATTEMPTS : 0
        };
        return Shrinker.shrink(
                schedule,
                candidate -> Optional.of(Execution.run(program, candidate.replay(), weakener, false))
                        .filter(ending -> shows(ending, sighting, fails))
                        .map(Ending::schedule),
                () -> attemptsLeft[0]-- > 0 && System.nanoTime() - deadline < 0);
    }

    private static boolean shows(Ending ending, Sighting sighting, boolean fails) {
        return ending.obstacle() == null && ending.sightings().contains(sighting) && !(fails && ending.wasRushed());
    }

    private Result result() {
        Coverage coverage = obstacle != null || !hasCoveredAll()
                ? Coverage.SAMPLED
                : bounds.isEmpty() ? Coverage.EXHAUSTED : Coverage.BOUNDED;
        String openDoubt = failed ? null : doubt;
        return new Result(
                executions,
                ledger.outcomes(),
                coverage,
                bounds.stream().map(Bound::words).collect(Collectors.joining("; ")),
                ledger.findings(),
                obstacle != null ? obstacle : openDoubt,
                openDoubt,
                weakener.candidates().stream()
                        .map(site -> new Weakening(site.id(), site.source(), site.what(), site.from(), site.to()))
                        .toList(),
                isFinished());
    }
}
