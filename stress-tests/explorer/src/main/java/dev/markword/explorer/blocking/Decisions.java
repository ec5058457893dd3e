package dev.markword.explorer.blocking;

import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Bounds;
import dev.markword.explorer.search.Choice;
import dev.markword.explorer.search.Schedule;
import dev.markword.explorer.search.Strategy;
import dev.markword.explorer.search.Threads;
import java.util.ArrayList;
import java.util.List;

/** Puts the open questions of one execution to its strategy, and keeps the answers that were not the usual ones. */
public final class Decisions {
    public final Strategy strategy;
    private final List<Schedule.Departure> departures = new ArrayList<>();
    public final Bounds bounds = new Bounds();

    /** Whether the JDK's locks may be primitives in this execution. */
    public boolean primitiveLocks;

    private int surprises;
    private boolean calm;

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
        long point = pointOf(strand, choice);
        boolean single = (wanted & (wanted - 1)) == 0;
        return note(point, single ? Long.numberOfTrailingZeros(wanted) : strategy.choose(point, choice, wanted), usual);
    }

    /** Chooses one of so many actors. Such choices come before the race, and are told apart by their number. */
    public int chooseActor(int number, int actors) {
        long point = Schedule.point(Threads.FEW, number, Choice.NUMBER);
        return actors == 1 ? 0 : note(point, strategy.choose(point, Choice.NUMBER, (1L << actors) - 1), 0);
    }

    /** Whether something that may happen for no reason does. */
    public boolean surprises(Strand strand, Choice choice) {
        return surprise(strand, choice, 0b11) == 1;
    }

    /** Any option but the first is a surprise. Those are rare, so that a correct retry loop ends. */
    public int surprise(Strand strand, Choice choice, long options) {
        if (calm) {
            return 0;
        } else if (surprises == Bound.SURPRISES) {
            bounds.meet(Bound.SPURIOUS);
            return 0;
        }
        int option = choose(strand, choice, options);
        surprises += option == 0 ? 0 : 1;
        return option;
    }

    void endSurprises() {
        calm = true;
    }

    public long seed() {
        return strategy.seed();
    }

    public Schedule schedule() {
        return new Schedule(
                seed(), strategy.patience(), departures, strategy.guess(), strategy.isCold(), primitiveLocks);
    }

    int thread(Strand asking, long enabled, Threads threads) {
        long point = pointOf(asking, Choice.THREAD);
        return note(point, strategy.thread(point, enabled, threads), threads.usual(enabled));
    }

    int threadInCrowd(Strand asking, int[] enabled, int usual, Threads threads) {
        return note(
                pointOf(asking, Choice.THREAD),
                strategy.threadInCrowd(pointOf(asking, Choice.THREAD), enabled, usual, threads),
                usual);
    }

    /** One number is left out, for {@link #chooseActor}. */
    private static long pointOf(Strand strand, Choice choice) {
        return Schedule.point(strand.index < Threads.FEW ? strand.index : strand.index + 1, strand.steps, choice);
    }

    private int note(long point, int option, int usual) {
        if (option != usual) {
            departures.add(new Schedule.Departure(point, option));
        }
        return option;
    }
}
