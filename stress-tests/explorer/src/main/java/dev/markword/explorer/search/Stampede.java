package dev.markword.explorer.search;

import java.util.SplittableRandom;

/**
 * Cold executions. A thread that is about to initialize a class waits for the others to come to theirs, since a deadlock
 * of initializers needs two at once.
 */
final class Stampede implements Strategy {
    private final SplittableRandom random;
    private boolean someoneSpins;

    Stampede(long seed) {
        random = new SplittableRandom(seed);
    }

    @Override
    public boolean isCold() {
        return true;
    }

    @Override
    public int thread(long point, long enabled, Threads threads) {
        long others = 0;
        for (long rest = enabled; rest != 0; rest &= rest - 1) {
            others |=
                    threads.next(Long.numberOfTrailingZeros(rest)).has(Event.INITIALIZES) ? 0 : Long.lowestOneBit(rest);
        }
        boolean draws = others == 0 || someoneSpins;
        someoneSpins = false;
        return draws ? Sampler.anyOf(enabled, random) : threads.usual(others);
    }

    @Override
    public int choose(long point, Choice choice, long options) {
        return Long.numberOfTrailingZeros(options);
    }

    @Override
    public void makingWay(int thread) {
        someoneSpins = true;
    }
}
