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

    int spins(MonitorSettings settings) {
        if (!MULTIPROCESSOR) {
            return 0;
        }
        int learnt = spins;
        return learnt == UNTRIED ? settings.mostSpins() : learnt;
    }

    void learn(boolean paidOff, MonitorSettings settings) {
        long before = spins(settings);
        long after = paidOff ? before * 2 : before * 3 / 4;
        int bounded = (int) Math.max(settings.fewestSpins(), Math.min(settings.mostSpins(), after));
        if (bounded != before) {
            spins = bounded;
        }
    }
}
