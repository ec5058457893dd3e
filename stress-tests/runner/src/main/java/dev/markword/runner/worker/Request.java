package dev.markword.runner.worker;

import java.io.Serializable;
import java.util.Map;

/** What the runner asks of a worker. */
public sealed interface Request extends Serializable {

    /**
     * Asks for a {@link Reply.Survey}.
     *
     * @param runners the generated runner of each test, by the test's binary name
     * @param lock the class of the user's lock, or empty
     */
    record Inspect(Map<String, String> runners, String lock, long patienceMillis) implements Request {}

    /**
     * Asks for one slice of a test, and a {@link Reply.Slice}.
     *
     * @param oversubscribed whether the actors must share CPUs
     * @param patienceMillis for how long the test may stand still before it is hung
     * @param staleMillis for how long a termination test's actor may outlast its signal before it is stale
     * @param limitMillis when to give up without a verdict
     */
    record Sample(
            String binaryName,
            String runner,
            int actors,
            boolean termination,
            boolean oversubscribed,
            long sliceMillis,
            long patienceMillis,
            long staleMillis,
            long limitMillis)
            implements Request {}

    /**
     * Asks for jcstress's own matrix on every test in the worker's first test list: one {@link Reply.Cell} for each JVM
     * that it forks, and then {@link Reply.Done}.
     *
     * @param millis the time to fit it into, or 0 for jcstress's default preset
     * @param cpus how many CPUs the run may use
     */
    record Matrix(long millis, int cpus) implements Request {}
}
