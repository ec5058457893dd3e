package dev.markword.runner.plan;

import dev.markword.runner.fork.Cpus;
import java.time.Duration;
import java.util.List;
import java.util.function.LongSupplier;

/**
 * The clock of a run. Times are in milliseconds. Sampling stops a little before the end, to leave time for the outputs. A
 * slice that overruns is cut off a twentieth of the budget later, and its JVM killed after another fortieth, so a run is
 * never more than a tenth over.
 */
public final class Budget {
    public static final Duration UNLIMITED = Duration.ofDays(3650);

    /** Less than this is mostly spent in the interpreter, starting threads. */
    static final long SHORTEST_SLICE = 50;

    /** A smaller increase would be lost in the difference between two runs. */
    private static final double LEAST_INCREASE = 0.25;

    private static final long START_UP = 1500;
    private static final long FORK_START = 300;
    private static final long LONGEST_PATIENCE = 30_000;

    private final long millis;
    /** The time at the end that is for what comes after. */
    private final long kept;

    private final LongSupplier elapsed;

    /**
     * Starts the clock.
     *
     * @param elapsed tells the time since the run began
     */
    public Budget(Duration total, int tests, LongSupplier elapsed) {
        this(total.toMillis(), reporting(tests), elapsed);
    }

    private Budget(long millis, long kept, LongSupplier elapsed) {
        this.millis = millis;
        this.kept = kept;
        this.elapsed = elapsed;
    }

    /** Returns this clock for a part of the run, which may take a share of the time that is left. */
    public Budget share(double part) {
        return new Budget(millis, kept + (long) ((1 - part) * Math.max(0, left())), elapsed);
    }

    /** Returns this clock with a later end. */
    public Budget plus(Duration more) {
        return new Budget(millis + more.toMillis(), kept, elapsed);
    }

    /** Returns the least budget in which every job gets its shortest turns, rounded up to seconds. */
    public static Duration needed(List<Job> jobs, Cpus cpus) {
        long forks = jobs.stream().map(Job::flags).distinct().count();
        return inSeconds(START_UP + forks * FORK_START + Work.least(jobs, cpus) + reporting(jobs.size()));
    }

    /** Returns a budget for some jobs that starved in this one: the same again, and the time for what they still lack. */
    public Duration toFeed(List<Job> jobs, Cpus cpus) {
        double spent = (double) Math.max(stated().toMillis(), elapsed() + kept);
        return inSeconds(spent + Math.max(Work.undone(jobs, cpus), LEAST_INCREASE * spent));
    }

    private static Duration inSeconds(double millis) {
        return Duration.ofSeconds((long) Math.ceil(millis / 1000));
    }

    /** Returns the budget, or zero if there is no limit. */
    public Duration stated() {
        return millis == UNLIMITED.toMillis() ? Duration.ZERO : Duration.ofMillis(millis);
    }

    /** Returns the time since the run began. */
    public long elapsed() {
        return elapsed.getAsLong();
    }

    /** Returns the time left for sampling. */
    public long left() {
        return millis - kept - elapsed.getAsLong();
    }

    /** Returns for how long a fork that has found a failure may still work on it. */
    public long leftToAnswer() {
        return left() + millis / 40;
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
     * run. It is the longest of these, and at most the 30 seconds that jcstress waits:
     *
     * <ul>
     *   <li>a tenth of the budget, halved for each hang so far;
     *   <li>the time left, shared with the jobs that have yet to run and with two more hangs for each so far;
     *   <li>a quarter of the budget, but from 2 to 5 seconds, or to 3 after two hangs.
     * </ul>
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
