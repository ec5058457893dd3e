package dev.markword.runner.plan;

/** How fast the explorer gets on with one job. The {@link Job} guards it. */
final class SearchPace {
    /** What the search of a test with a handful of executions takes in a warm JVM. */
    private static final long QUICKEST_MILLIS = 5;

    private boolean timed;
    private long firstTurnMillis = QUICKEST_MILLIS;
    private boolean loaded;
    private long millis;
    private long executions;

    void turnTook(long turnMillis) {
        if (!timed) {
            firstTurnMillis = turnMillis;
            timed = true;
        }
    }

    /** The first step loads and rewrites classes, and says nothing of the later ones. */
    void stepTook(long stepMillis, long stepExecutions) {
        if (loaded) {
            millis += stepMillis;
            executions += stepExecutions;
        }
        loaded = true;
    }

    Work.Cost cost(boolean lacking, int lanes) {
        double feed = firstTurnMillis + (double) Job.ENOUGH_SAMPLES * millis / Math.max(1, executions);
        return new Work.Cost(timed, lacking, (double) firstTurnMillis, feed, lanes);
    }
}
