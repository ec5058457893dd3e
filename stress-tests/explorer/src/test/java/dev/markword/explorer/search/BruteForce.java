package dev.markword.explorer.search;

import java.util.ArrayList;
import java.util.List;

/** Tries every option of every decision. It has no reduction that could be wrong, so it is the oracle. */
final class BruteForce implements Strategy {
    /** For each decision of the execution, the options that are left. The lowest is the one being tried. */
    private final List<Long> left = new ArrayList<>();

    private int depth;
    private boolean done;

    @Override
    public void begin() {
        depth = 0;
    }

    @Override
    public void end(Bounds met) {
        while (!left.isEmpty()) {
            long options = left.remove(left.size() - 1);
            if (Long.bitCount(options) > 1) {
                left.add(options & (options - 1));
                return;
            }
        }
        done = true;
    }

    @Override
    public boolean isDone() {
        return done;
    }

    @Override
    public int thread(long point, long enabled, Threads threads) {
        return choose(point, Choice.THREAD, enabled);
    }

    @Override
    public int choose(long point, Choice choice, long options) {
        if (depth == left.size()) {
            left.add(options);
        }
        return Long.numberOfTrailingZeros(left.get(depth++));
    }
}
