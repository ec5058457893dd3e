package dev.markword.runner.plan;

import dev.markword.runner.fork.Cpus;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;

/**
 * Lays out the rounds of a run, each when the one before has ended:
 *
 * <ol>
 *   <li>the first pass gives every job a slice, out of about half of the budget;
 *   <li>retries give ever longer slices to the jobs that have not reached their paths;
 *   <li>the rest goes to the {@linkplain Mode modes} in turn, with one more retry before each.
 * </ol>
 */
public final class Planner {
    private static final double FIRST_PASS_SHARE = 0.5;
    private static final double RETRY_SHARE = 0.25;
    private static final int EARLY_RETRIES = 3;

    /** Short, so that a fault that shows at once is reported at once, whatever the budget. */
    private static final long LONGEST_FIRST_SLICE = 500;

    private static final long LONGEST_SLICE = 10_000;

    /** A mode is worth a JVM when its slices give the compiler time to finish. */
    private static final long USEFUL_SLICE = 200;

    private static final long ROUND_COST = 500;

    private final Budget budget;
    private final Cpus cpus;
    private final Deque<Mode> modes = new ArrayDeque<>();
    private boolean begun;
    private int retries;
    private int retriesDue = EARLY_RETRIES;
    private int modeRounds;

    /** Plans with some modes, which may be none: the run then ends after its retries. */
    public Planner(Budget budget, Cpus cpus, List<Mode> modes) {
        this.budget = budget;
        this.cpus = cpus;
        this.modes.addAll(modes);
    }

    /** Returns the next round for the jobs that have neither failed nor been skipped. */
    public Optional<Round> next(List<Job> open) {
        List<Job> jobs = open.stream()
                .filter(job -> !job.sampled() || job.overhead() < budget.left())
                .toList();
        if (jobs.isEmpty() || budget.left() < (begun ? ROUND_COST : Budget.SHORTEST_SLICE)) {
            return Optional.empty();
        }
        if (!begun) {
            begun = true;
            return Optional.of(
                    new Round("first pass", Mode.DEFAULT, jobs, budget, cpus, FIRST_PASS_SHARE, LONGEST_FIRST_SLICE));
        }
        List<Job> lacking = jobs.stream().filter(Job::lacking).toList();
        if (!lacking.isEmpty() && retriesDue > 0) {
            return Optional.of(retry(lacking));
        }
        return modes.isEmpty() ? Optional.empty() : Optional.of(nextMode(jobs));
    }

    /** Gives up a mode that the JVM under test does not have. */
    public void drop(Mode mode) {
        modes.remove(mode);
    }

    private Round retry(List<Job> lacking) {
        retriesDue--;
        long longest = Math.min(LONGEST_SLICE, LONGEST_FIRST_SLICE << Math.min(++retries, 8));
        return new Round("unreached paths", Mode.DEFAULT, lacking, budget, cpus, RETRY_SHARE, longest);
    }

    private Round nextMode(List<Job> jobs) {
        retriesDue = 1;
        int leftInCycle = modes.size() - modeRounds++ % modes.size();
        Mode mode = modes.removeFirst();
        modes.addLast(mode);
        List<Job> able = jobs.stream()
                .filter(job -> mode == Mode.DEFAULT || !Mode.chosenBy(job.flags()))
                .toList();
        double cost = ROUND_COST
                + able.stream()
                        .mapToDouble(job -> (double) (USEFUL_SLICE + job.overhead())
                                / cpus.lanes(job.test().threads()))
                        .sum();
        long rounds = Math.max(1, Math.min(leftInCycle, (long) (budget.left() / cost)));
        return new Round(mode.label(), mode, able, budget, cpus, 1.0 / rounds, LONGEST_SLICE);
    }
}
