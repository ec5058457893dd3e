package dev.markword.runner.plan;

import dev.markword.runner.fork.Cpus;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;

/** The clock of a run. Times are in milliseconds. */
public final class Budget {
    /** Less than this is mostly spent in the interpreter, starting threads. */
    static final long SHORTEST_SLICE = 50;

    private static final long START_UP = 1500;
    private static final long FORK_START = 300;
    private static final long LONGEST_PATIENCE = 30_000;

    private final long millis;
    private final long reporting;
    private final LongSupplier elapsed;

    /**
     * Starts the clock.
     *
     * @param elapsed tells the time since the run began
     */
    public Budget(Duration total, int tests, LongSupplier elapsed) {
        this.millis = total.toMillis();
        this.reporting = reporting(tests);
        this.elapsed = elapsed;
    }

    /** Returns the least budget in which every job gets its shortest slice, rounded up to seconds. */
    public static Duration needed(List<Job> jobs, Cpus cpus) {
        double sampling = jobs.stream()
                .mapToDouble(job -> (double) (SHORTEST_SLICE + job.overhead())
                        / cpus.lanes(job.test().threads()))
                .sum();
        long forks = jobs.stream().map(Job::flags).distinct().count();
        return Duration.ofSeconds(
                (long) Math.ceil((START_UP + forks * FORK_START + sampling + reporting(jobs.size())) / 1000));
    }

    public Duration total() {
        return Duration.ofMillis(millis);
    }

    /** Returns the time left for sampling. */
    public long left() {
        return millis - reporting - elapsed.getAsLong();
    }

    /**
     * Returns when a slice that overruns is cut off. On a busy machine patience lasts long, and a test that stands
     * still must then make way for those that are waiting; it is tried again after them, to see whether it hangs.
     */
    public long limit(long slice, long patience, int waiting) {
        long toCutOff = left() + millis / 20;
        return waiting == 0 ? toCutOff : Math.min(toCutOff, slice + Math.max(patience * 3 / 2, left() / 3));
    }

    /** Returns whether even a fork that was cut off has had its time to say so. */
    public boolean overdue() {
        return left() + millis / 20 + millis / 40 < 0;
    }

    /**
     * Returns for how long a test may stand still before it is hung. It does not depend on the slice. It is generous
     * while the run can afford it, and shrinks once hangs have failed the run anyway, so that the rest still get to
     * run.
     *
     * @param waiting how many other jobs have yet to run at all
     */
    public long patience(int hangs, int waiting) {
        long least = Math.min(hangs < 2 ? 5000 : 3000, Math.max(2000, millis / 4));
        long affordable = Math.max((millis / 10) >> Math.min(hangs, 32), left() / (waiting + 3 + 2L * hangs));
        return Math.min(LONGEST_PATIENCE, Math.max(least, affordable));
    }

    private static long reporting(int tests) {
        return 400 + 2L * tests;
    }
}
