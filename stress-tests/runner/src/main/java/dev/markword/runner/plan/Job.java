package dev.markword.runner.plan;

import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.worker.Reply;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** One test in one of the JVMs that it asks for, and how far it has come there. */
public final class Job {
    /**
     * An actor that is allowed to go stale is called so soon. A forbidden stale outcome gets the patience of a hang.
     */
    private static final long ACCEPTED_STALE_MILLIS = 200;

    private final TestEntry test;
    private final List<String> flags;
    private final Set<String> unreached;
    private boolean tried;
    private boolean sampled;
    private String skipped = "";
    private long overhead;

    public Job(TestEntry test, List<String> flags, List<String> reaches) {
        this.test = test;
        this.flags = flags;
        this.unreached = new LinkedHashSet<>(reaches);
        this.overhead = mayGoStale() ? 3 * ACCEPTED_STALE_MILLIS : 10;
    }

    public TestEntry test() {
        return test;
    }

    public List<String> flags() {
        return flags;
    }

    /** Notes what a slice achieved. */
    public synchronized void record(Reply.Slice slice) {
        tried = true;
        sampled |= slice.outcomes().values().stream().anyMatch(count -> count > 0);
        unreached.removeIf(path -> slice.paths().getOrDefault(path, 0L) > 0);
        if (slice.end() == Reply.End.SKIPPED && !sampled) {
            skipped = slice.reason().isBlank() ? "a precondition is not met" : slice.reason();
        }
    }

    /** Notes by how much a slice took longer than was asked, a new JVM for the next test included. */
    public synchronized void overran(long millis) {
        overhead = Math.max(0, millis);
    }

    public synchronized boolean tried() {
        return tried;
    }

    public synchronized boolean sampled() {
        return sampled;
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
        return skipped.isEmpty() && !(sampled && unreached.isEmpty());
    }

    /** Returns for how long the actor of a termination test may outlast its signal. */
    public long staleMillis(long patience) {
        return mayGoStale() ? ACCEPTED_STALE_MILLIS : patience;
    }

    synchronized long overhead() {
        return overhead;
    }

    private boolean mayGoStale() {
        return test.termination() && test.allows("STALE");
    }
}
