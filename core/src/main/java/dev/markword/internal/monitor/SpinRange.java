package dev.markword.internal.monitor;

/** The bounds of a lock class's {@link SpinBudget}s of one kind. */
public final class SpinRange {
    final int fewest;
    final int most;

    /**
     * What the class learnt last, and so where a new budget starts: monitors come and go too quickly to learn it all
     * again. A benign race: any value in range will do.
     */
    int latest;

    public SpinRange(int fewest, int most) {
        this.fewest = fewest;
        this.most = most;
        this.latest = most;
    }

    boolean adapts() {
        return fewest != most;
    }
}
