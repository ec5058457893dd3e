package dev.markword.runner.exploring;

import dev.markword.runner.ledger.Weakenings;
import dev.markword.runner.plan.Budget;
import dev.markword.runner.plan.Job;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Pairs orderings with the tests that reach them, in rounds of ever longer searches. A round may have more pairs than the
 * budget has time for, so the ordering with the fewest trials goes first, with a test drawn at random. A lane prefers a test whose classes it has loaded.
 */
final class WeakeningPlan {
    private static final long SHORTEST_MILLIS = 100;
    private static final long LONGEST_FIRST_MILLIS = 500;

    /** One test with one ordering weakened. */
    record Trial(Job job, String id, int round, long millis) {}

    private final Weakenings weakenings;
    private final Predicate<Job> passing;
    private final int lanes;
    private final Budget budget;
    private final Random random = new Random(0);
    private final Map<String, List<Job>> waiting = new LinkedHashMap<>();
    private final Map<String, Integer> trials = new HashMap<>();
    private int round = -1;

    WeakeningPlan(Weakenings weakenings, Predicate<Job> passing, int lanes, Budget budget) {
        this.weakenings = weakenings;
        this.passing = passing;
        this.lanes = lanes;
        this.budget = budget;
    }

    /** Returns the next trial of a lane, after the one that it has just made. */
    synchronized Optional<Trial> next(@Nullable Trial last) {
        waiting.entrySet().removeIf(entry -> entry.getValue().isEmpty() || weakenings.isNeeded(entry.getKey()));
        if (waiting.isEmpty()) {
            beginRound();
        }
        Predicate<Job> loaded = job -> last != null
                && (job.ownJvm()
                        ? job.equals(last.job())
                        : job.flags().equals(last.job().flags()));
        return take(loaded).or(() -> take(job -> true));
    }

    private Optional<Trial> take(Predicate<Job> fits) {
        long pairs = waiting.values().stream().mapToLong(List::size).sum();
        long longest = LONGEST_FIRST_MILLIS << Math.min(2 * round, 20);
        long millis = Math.max(SHORTEST_MILLIS, Math.min(longest, budget.left() * lanes / Math.max(1, pairs)));
        int fewest = waiting.keySet().stream().mapToInt(this::trialsOf).min().orElse(0);
        return waiting.entrySet().stream()
                .filter(entry -> trialsOf(entry.getKey()) <= 2 * fewest + lanes
                        && entry.getValue().stream().anyMatch(fits))
                .min(Comparator.comparingInt(entry -> trialsOf(entry.getKey())))
                .map(entry -> {
                    Job job = entry.getValue().stream().filter(fits).findFirst().orElseThrow();
                    entry.getValue().remove(job);
                    trials.merge(entry.getKey(), 1, Integer::sum);
                    return new Trial(job, entry.getKey(), round, millis);
                });
    }

    private int trialsOf(String id) {
        return trials.getOrDefault(id, 0);
    }

    private void beginRound() {
        round++;
        weakenings.open().forEach((id, jobs) -> {
            List<Job> drawn = new ArrayList<>(jobs.stream().filter(passing).toList());
            Collections.shuffle(drawn, random);
            if (!drawn.isEmpty()) {
                waiting.put(id, drawn);
            }
        });
    }
}
