package dev.markword.internal.monitor;

/**
 * How long to spin, learnt from how the last spins ended. It never falls to zero unless told to, or it could not learn
 * that spinning pays again. All races on it are benign: any value in range will do.
 */
final class SpinBudget {
    /** On one processor, nobody can release the lock while this thread spins. */
    private static final boolean MULTIPROCESSOR = Runtime.getRuntime().availableProcessors() > 1;

    private static final int UNTRIED = -1;

    private int spins = UNTRIED;

    int spins(SpinRange range) {
        if (!MULTIPROCESSOR) {
            return 0;
        }
        int learnt = spins;
        return learnt == UNTRIED ? range.latest : learnt;
    }

    void learn(boolean paidOff, SpinRange range) {
        long before = spins(range);
        long after = paidOff ? before * 2 : before * 3 / 4;
        int bounded = (int) Math.max(range.fewest, Math.min(range.most, after));
        if (bounded != spins) {
            spins = bounded;
            range.latest = bounded;
        }
    }
}
