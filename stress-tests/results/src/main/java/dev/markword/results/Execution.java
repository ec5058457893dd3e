package dev.markword.results;

/**
 * When and how a run took place.
 *
 * @param started an ISO 8601 instant
 * @param deep whether jcstress's own matrix ran the tests
 */
public record Execution(
        String started, long budgetMillis, long elapsedMillis, boolean deep, Ending ending, Method method) {
    /** Describes a run that sampled. */
    public Execution(String started, long budgetMillis, long elapsedMillis, boolean deep, Ending ending) {
        this(started, budgetMillis, elapsedMillis, deep, ending, Method.SAMPLE);
    }
}
