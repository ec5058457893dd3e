package dev.markword.explorer.search;

import java.util.List;
import java.util.function.IntSupplier;

/**
 * Takes turns between the systematic search, which finishes a small test, sampling, which finds the bugs of a large one,
 * the guesses that either proposes, and cold executions.
 */
public final class Portfolio {
    /** The systematic search begins with so many executions, for as long as it seems to end within as many more. */
    private static final int SMALL = 16;

    /** With no more executions left, it will have found any bug about as soon as samples would. */
    private static final int NEAR = 200;

    /** It is unlikely to end if it has more executions left than this, or so many decisions in one. */
    private static final double HOPE = 1e6;

    private static final int LONG_PATH = 500;

    /** It gets one, four or seven executions of so many. */
    private static final int ROUND = 8;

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
        sampler = new RandomSearch(seed);
        stampede = new Stampede(seed, classes);
    }

    /** Returns the strategy of the next execution. */
    public Strategy begin() {
        if (++turns % GUESS_EVERY == 0 && !guesses.isEmpty()) {
            current = guesses.next();
        } else if (bounds.has(Bound.INITIALIZER) && stampede.takesTurn(turns, isWarmSearchDone())) {
            current = stampede;
        } else if (systematic.isDone() || !isSystematicTurn()) {
            samples++;
            current = sampler;
        } else {
            searched++;
            current = systematic;
        }
        current.begin();
        return current;
    }

    private boolean isSystematicTurn() {
        if (lead > 0) {
            return searched < lead;
        }
        if (searched == 0) {
            return true;
        } else if (!isHopeful()) {
            return isAmongTheLast(1);
        }
        double left = systematic.left();
        return (searched < SMALL && left <= SMALL)
                || isAmongTheLast(samples < SAMPLES_BEYOND_BOUNDS && left > NEAR ? ROUND / 2 : ROUND - 1);
    }

    /** Whether the next turn is one of so many at the end of its round. */
    private boolean isAmongTheLast(int share) {
        return (searched + samples) % ROUND >= ROUND - share;
    }

    /** Whether the systematic search is likely to end. If not, nearly all executions are samples. */
    public boolean isHopeful() {
        return canEnd() && systematic.depth() <= LONG_PATH && systematic.left() < HOPE;
    }

    /** Whether enough executions would cover all within the bounds. */
    public boolean canEnd() {
        return !bounds.hasAny(Bound.Of.OPEN);
    }

    /** About how many more those are, with the samples between them. */
    public double left() {
        return systematic.left() * ROUND / (ROUND - 1);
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
        return systematic.isDone() && canEnd();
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
