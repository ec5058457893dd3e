package dev.markword.explorer.blocking;

import dev.markword.explorer.search.Choice;
import dev.markword.explorer.search.Strategy;
import dev.markword.explorer.search.Threads;

/** Takes the last option of every decision, so that it departs from the usual wherever it can. */
final class Contrary implements Strategy {
    @Override
    public int thread(long point, long enabled, Threads threads) {
        return choose(point, Choice.THREAD, enabled);
    }

    @Override
    public int choose(long point, Choice choice, long options) {
        return Long.numberOfTrailingZeros(Long.highestOneBit(options));
    }
}
