package dev.markword.explorer.search;

import java.util.List;

/**
 * Takes turns between the systematic search, which finishes a small test, sampling, which finds the bugs of a large one,
 * the guesses that either proposes, and cold executions.
 */
public final class Portfolio {
    private static final int BATCH = 16;

    /** Past this many executions the systematic search is unlikely to end, and gets one batch in eight. */
    private static final int HOPE = 10_000;

    /** Sampling reaches beyond the bounds of a search, so one that met them does not end before this many samples. */
    private static final int SAMPLES_BEYOND_BOUNDS = 1000;

    /** A guess takes two executions, so it gets one turn in so many. */
    private static final int GUESS_EVERY = 4;

    private static final int MOST_FRESH_STARTS = 32;

    /** A cold execution loads the test's classes again. After so many, they come only when the count of turns has doubled. */
    private static final int FEWEST_COLD = 4;

    private final Strategy stampede;
    private long colds;
    private long turnsAtLastCold;
    private final Strategy systematic = new DepthFirst();
    private final Strategy sampler;
    private final Guesses guesses = new Guesses();
    private final Bounds bounds = new Bounds();
    private Strategy current = systematic;
    private long turns;
    private long searched;
    private long samples;
    private int freshStarts;

    public Portfolio(long seed) {
        sampler = new Sampler(seed);
        stampede = new Stampede(seed);
    }

    /** Returns the strategy of the next execution. */
    public Strategy begin() {
        long batch = (searched + samples) / BATCH;
        if (++turns % GUESS_EVERY == 0 && !guesses.isEmpty()) {
            current = guesses.next();
        } else if (owesColdExecutions() || (colds > 0 && turns > 2 * turnsAtLastCold + BATCH)) {
            colds++;
            turnsAtLastCold = turns;
            current = stampede;
        } else if (systematic.isDone() || batch % (searched < HOPE ? 2 : 8) != 0) {
            samples++;
            current = sampler;
        } else {
            searched++;
            current = systematic;
        }
        current.begin();
        return current;
    }

    /** Takes the decisions of that execution, the bounds that it met, and a key for each guess that it proposes. */
    public void end(Schedule followed, Bounds met, List<Long> proposals) {
        current.end(met);
        if (followed.guess() == null && !followed.cold()) {
            bounds.add(met, bound -> current.equals(systematic) || bound.of == Bound.Of.MODEL);
            guesses.propose(followed, proposals);
        }
    }

    /** The program takes other steps from now on, so what has been tried says nothing of what is left. */
    public void startOver() {
        if (++freshStarts <= MOST_FRESH_STARTS) {
            systematic.startOver();
        } else {
            bounds.meet(Bound.UNSTEADY);
        }
    }

    public Bounds bounds() {
        return bounds;
    }

    /** Whether every execution within the bounds has been tried. */
    public boolean hasCoveredAll() {
        return systematic.isDone() && !bounds.hasAny(Bound.Of.OPEN);
    }

    public boolean isDone() {
        return hasCoveredAll()
                && guesses.isEmpty()
                && !owesColdExecutions()
                && (!bounds.hasAny(Bound.Of.SEARCH) || samples >= SAMPLES_BEYOND_BOUNDS);
    }

    private boolean owesColdExecutions() {
        return colds < FEWEST_COLD && bounds.has(Bound.INITIALIZER);
    }
}
