package dev.markword.runner.plan;

import dev.markword.runner.fork.Cpus;
import java.time.Duration;
import java.util.List;

/** How much time a run takes when it is given no budget. The names are those of jcstress's presets. */
public enum Effort {
    SANITY(0.25),
    QUICK(0.5),
    DEFAULT(1),
    TOUGH(20),
    STRESS(200);

    private static final long MILLIS_PER_JOB = 4000;
    private static final long SHORTEST_MILLIS = 20_000;
    private static final long LONGEST_MILLIS = 300_000;

    private final double scale;

    Effort(double scale) {
        this.scale = scale;
    }

    /** Returns the budget for some jobs. It is never under twice what they need at the least. */
    public Duration budget(List<Job> jobs, Cpus cpus) {
        long usual = Math.min(LONGEST_MILLIS, Math.max(SHORTEST_MILLIS, MILLIS_PER_JOB * jobs.size()));
        return Duration.ofMillis(
                Math.max((long) (usual * scale), 2 * Budget.needed(jobs, cpus).toMillis()));
    }
}
