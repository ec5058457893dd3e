package dev.markword.runner.plan;

import dev.markword.objects.check.Covered;
import dev.markword.results.Counts;
import dev.markword.results.Method;
import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.worker.Reply;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One test in one of the JVMs that it asks for, and how far it has come there. */
public final class Job {
    /**
     * An actor that may end or go stale is called stale so soon. Where the verdict hangs on it, it gets the patience of a hang.
     */
    private static final long ACCEPTED_STALE_MILLIS = 200;

    /** With fewer samples a job is starved, and its test cannot pass. */
    public static final long ENOUGH_SAMPLES = 100;

    /** What a JVM is taken to cost, from its start to its first sample, until the job has had one. */
    public static final long NEW_JVM_MILLIS = 250;

    /** Speeds vary from one slice to the next. */
    private static final double MARGIN = 1.5;

    private final TestEntry test;
    private final List<String> flags;
    private final Set<String> unreached;
    private final Map<Method, Covered> covered = new EnumMap<>(Method.class);
    private boolean tried;
    private final boolean ownJvm;
    private long samples;
    private int slices;
    private boolean wentStale;
    private boolean wellExplored;
    private double millisPerSample;
    private String skipped = "";
    private long overhead;
    private boolean timed;
    private final Method method;
    private final SearchPace searchPace = new SearchPace();
    private boolean needsExecutions;

    /** Makes a job that is only sampled. */
    public Job(TestEntry test, List<String> flags, List<String> reaches, boolean ownJvm) {
        this(test, flags, reaches, ownJvm, Method.SAMPLE);
    }

    public Job(TestEntry test, List<String> flags, List<String> reaches, boolean ownJvm, Method method) {
        this.method = method;
        this.needsExecutions = method.explores();
        this.ownJvm = ownJvm;
        this.test = test;
        this.flags = flags;
        this.unreached = new LinkedHashSet<>(reaches);
        this.overhead = mayGoStale() ? 3 * ACCEPTED_STALE_MILLIS : ownJvm ? NEW_JVM_MILLIS : 10;
    }

    public TestEntry test() {
        return test;
    }

    public List<String> flags() {
        return flags;
    }

    public Method method() {
        return method;
    }

    /** Returns whether each slice needs a JVM in which no other test has run. */
    public boolean ownJvm() {
        return ownJvm;
    }

    /** Notes what a slice achieved. */
    public synchronized void record(Reply.Slice slice) {
        tried = true;
        if (slice.end() == Reply.End.SKIPPED && !sampled()) {
            skipped = slice.reason().isBlank() ? "a precondition is not met" : slice.reason();
            return;
        }
        slices++;
        samples += Counts.total(slice.outcomes());
        wentStale |= test.termination() && slice.outcomes().containsKey("STALE");
        if (slice.millisPerSample() > 0) {
            millisPerSample = slice.millisPerSample();
        }
        reached(slice, Method.SAMPLE);
    }

    /** Notes what a search achieved. */
    public synchronized void explored(Reply.Slice slice, boolean enough) {
        wellExplored = enough;
        searchPace.stepTook(slice.millis(), Counts.total(slice.outcomes()));
        reached(slice, Method.EXPLORE);
    }

    /** Notes what a turn of exploring took, any new JVM included. */
    public synchronized void searchTook(long millis) {
        searchPace.turnTook(millis);
    }

    /** Notes whether its test can pass only after more exploring. */
    public synchronized void needsExecutions(boolean more) {
        needsExecutions = more;
    }

    public synchronized boolean needsExecutions() {
        return needsExecutions;
    }

    /** Returns how far sampling or exploring has come, if the test is of an object. */
    public synchronized Covered covered(Method by) {
        return covered.getOrDefault(by, Covered.NOTHING);
    }

    private void reached(Reply.Slice slice, Method by) {
        if (slice.object() != null) {
            covered.put(by, slice.object().covered());
        }
        unreached.removeIf(path -> slice.paths().getOrDefault(path, 0L) > 0);
    }

    /** Notes by how much a slice took longer than was asked, its warm-up and any new JVM included. */
    public synchronized void overran(long millis) {
        overhead = Math.max(0, millis);
        timed = true;
    }

    public synchronized boolean tried() {
        return tried;
    }

    public synchronized boolean sampled() {
        return samples > 0;
    }

    public synchronized long samples() {
        return samples;
    }

    /** Returns whether the job has too few samples. An actor that went stale ends its test, as it does under jcstress, and enough explored executions make up for few samples. */
    public synchronized boolean starved() {
        return skipped.isEmpty() && samples < ENOUGH_SAMPLES && !wentStale && !(wellExplored && sampled());
    }

    /** Returns whether it starved in its only slice. One stall of the machine can do that, and make it look slow too. */
    synchronized boolean starvedOnce() {
        return slices == 1 && starved();
    }

    /** Returns the slice that would feed a starved job, at the speed of its last one. */
    public synchronized long millisToFeed() {
        return millisFor(ENOUGH_SAMPLES - samples);
    }

    synchronized Work.Cost samplingCost(int lanes) {
        double feed = (double) overhead + millisFor(ENOUGH_SAMPLES);
        return new Work.Cost(timed, starved(), (double) overhead + Budget.SHORTEST_SLICE, feed, lanes);
    }

    synchronized Work.Cost exploringCost(int lanes) {
        return searchPace.cost(needsExecutions, lanes);
    }

    private long millisFor(long wanted) {
        return Budget.SHORTEST_SLICE + (long) (MARGIN * millisPerSample * wanted);
    }

    public synchronized List<String> unreached() {
        return List.copyOf(unreached);
    }

    /** Returns why the job is skipped, or an empty text. */
    public synchronized String skipped() {
        return skipped;
    }

    /** Returns whether the job still keeps its test from passing. */
    public synchronized boolean lacking() {
        return skipped.isEmpty() && (starved() || !unreached.isEmpty());
    }

    /** Returns for how long the actor of a termination test may outlast its signal. */
    public long staleMillis(long patience) {
        return mayGoStale() ? ACCEPTED_STALE_MILLIS : patience;
    }

    synchronized long overhead() {
        return overhead;
    }

    private boolean mayGoStale() {
        return test.termination() && test.allows("STALE") && test.allows("TERMINATED");
    }
}
