package dev.markword.explorer.blocking;

import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Choice;
import dev.markword.explorer.search.Schedule;
import dev.markword.explorer.search.Strategy;
import dev.markword.explorer.search.Threads;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Puts the open questions of one execution to its strategy, and keeps the answers that were not the usual ones. */
public final class Decisions {
    final Strategy strategy;
    private final List<Schedule.Departure> departures = new ArrayList<>();
    private final Set<Bound> bounds = EnumSet.noneOf(Bound.class);
    private int surprises;

    public Decisions(Strategy strategy) {
        this.strategy = strategy;
    }

    public int choose(Strand strand, Choice choice, long options) {
        return choose(strand, choice, options, options);
    }

    /** For a choice that belongs to no step. */
    public int chooseBetweenSteps(Strand strand, Choice choice, long options) {
        strand.steps++;
        return choose(strand, choice, options);
    }

    /** Offers the strategy only the wanted ones among the options, or the usual one if none is wanted. */
    public int choose(Strand strand, Choice choice, long options, long wanted) {
        int usual = Long.numberOfTrailingZeros(options);
        if (wanted == 0 || wanted == 1L << usual) {
            return usual;
        }
        long point = Schedule.point(strand.index, strand.steps, choice);
        boolean single = (wanted & (wanted - 1)) == 0;
        return note(point, single ? Long.numberOfTrailingZeros(wanted) : strategy.choose(point, choice, wanted), usual);
    }

    /** Whether something that may happen for no reason does. That is rare, so that a correct retry loop ends. */
    public boolean surprises(Strand strand, Choice choice) {
        if (surprises == Bound.SURPRISES) {
            meet(Bound.SPURIOUS);
            return false;
        }
        boolean happens = choose(strand, choice, 0b11) == 1;
        surprises += happens ? 1 : 0;
        return happens;
    }

    public void meet(Bound bound) {
        bounds.add(bound);
    }

    public Set<Bound> bounds() {
        return bounds;
    }

    public long seed() {
        return strategy.seed();
    }

    public Schedule schedule() {
        return new Schedule(seed(), strategy.patience(), departures);
    }

    int thread(Strand asking, long enabled, Threads threads) {
        long point = Schedule.point(asking.index, asking.steps, Choice.THREAD);
        return note(point, strategy.thread(point, enabled, threads), threads.usual(enabled));
    }

    private int note(long point, int option, int usual) {
        if (option != usual) {
            departures.add(new Schedule.Departure(point, option));
        }
        return option;
    }
}
