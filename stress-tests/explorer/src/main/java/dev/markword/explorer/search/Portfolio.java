package dev.markword.explorer.search;

import java.util.List;
import java.util.function.IntSupplier;

/**
 * Takes turns between the systematic search, which finishes a small test, sampling, which finds the bugs of a large one,
 * the guesses that either proposes, and cold executions.
 */
public final class Portfolio {
    private static final int BATCH = 16;

    /** Past this many executions the systematic search is unlikely to end, and gets one batch in eight. */
    private static final int HOPE = 10_000;

    /** The same holds from the start where an execution has so many decisions. Those are slow, so a batch is one. */
    private static final int LONG_PATH = 500;

    /** Sampling reaches beyond the bounds of a search, so one that met them does not end before this many samples. */
    private static final int SAMPLES_BEYOND_BOUNDS = 1000;

    /** A guess takes two executions, so it gets one turn in so many. */
    private static final int GUESS_EVERY = 4;

    private static final int MOST_FRESH_STARTS = 32;

    private final int lead;
    private final Stampede stampede;

    private final DepthFirst systematic = new DepthFirst();
    private final Strategy sampler;
    private final Guesses guesses = new Guesses();
    private final Bounds bounds = new Bounds();
    private Strategy current = systematic;
    private long turns;
    private long searched;
    private long samples;
    private int freshStarts;

    public Portfolio(long seed) {
        this(seed, 0, () -> 0);
    }

    /**
     * @param lead how many systematic executions come before all samples, or 0 if the two take turns
     * @param classes tells how many a cold execution has to load
     */
    public Portfolio(long seed, int lead, IntSupplier classes) {
        this.lead = lead;
        sampler = new Sampler(seed);
        stampede = new Stampede(seed, classes);
    }

    /** Returns the strategy of the next execution. */
    public Strategy begin() {
        boolean isLong = systematic.depth() > LONG_PATH;
        long batch = (searched + samples) / (isLong ? 1 : BATCH);
        if (++turns % GUESS_EVERY == 0 && !guesses.isEmpty()) {
            current = guesses.next();
        } else if (bounds.has(Bound.INITIALIZER) && stampede.takesTurn(turns, isWarmSearchDone())) {
            current = stampede;
        } else if (systematic.isDone()
                || (lead > 0 ? searched >= lead : batch % (searched < HOPE && !isLong ? 2 : 8) != 0)) {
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

    /** Whether only samples beyond the bounds are left. */
    public boolean hasNothingPlanned() {
        return hasCoveredAll() && guesses.isEmpty();
    }

    public boolean isDone() {
        return isWarmSearchDone() && !(bounds.has(Bound.INITIALIZER) && stampede.isOwed());
    }

    private boolean isWarmSearchDone() {
        return hasNothingPlanned() && (!bounds.hasAny(Bound.Of.SEARCH) || samples >= SAMPLES_BEYOND_BOUNDS);
    }
}
