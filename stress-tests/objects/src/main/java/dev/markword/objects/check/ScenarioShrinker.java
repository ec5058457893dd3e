package dev.markword.objects.check;

import dev.markword.objects.history.History;
import dev.markword.objects.scenario.Scenario;
import dev.markword.objects.scenario.Simplifications;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Simplifies a scenario for as long as it still fails. */
final class ScenarioShrinker {
    /** A simpler scenario gets so many times the usual runs, and as many times those that the failure took. */
    private static final int USUAL_TIMES = 10;

    private static final int TAKEN_TIMES = 4;

    private final Producer producer;
    private final long seed;
    private final long deadline;
    private final Set<Scenario> tried = new HashSet<>();

    ScenarioShrinker(Producer producer, long seed, long deadline) {
        this.producer = producer;
        this.seed = seed;
        this.deadline = deadline;
    }

    Case shrink(Case failing) {
        Case best = failing;
        for (Optional<Case> next = simpler(best); next.isPresent(); next = simpler(best)) {
            best = next.get();
        }
        return best;
    }

    /** Whether it was cut short. */
    boolean isLate() {
        return System.nanoTime() - deadline >= 0;
    }

    /** A short look at each comes first, since most that fail do so soon. */
    private Optional<Case> simpler(Case failing) {
        long most = USUAL_TIMES * (long) producer.usualRuns()
                + TAKEN_TIMES * failing.tried().runs();
        List<Function<Long, Case>> open = new ArrayList<>();
        for (Scenario scenario : Simplifications.of(failing.scenario())) {
            Optional<Set<History>> legal =
                    isLate() || tried.contains(scenario) ? Optional.empty() : Case.legal(scenario, producer);
            if (legal.isPresent()) {
                Producer.Trial trial = producer.open(scenario, legal.get(), seed);
                Function<Long, Case> advance = runs -> new Case(scenario, legal.get(), trial.advance(runs, deadline));
                Case first = advance.apply(failing.tried().runs() + producer.usualRuns());
                if (first.tried().fails()) {
                    return Optional.of(first);
                } else if (first.tried().isOver(most)) {
                    tried.add(scenario);
                } else {
                    open.add(advance);
                }
            }
        }
        for (int i = 0; i < open.size() && !isLate(); i++) {
            Case longer = open.get(i).apply(most);
            if (longer.tried().fails()) {
                return Optional.of(longer);
            }
            tried.add(longer.scenario());
        }
        return Optional.empty();
    }
}
