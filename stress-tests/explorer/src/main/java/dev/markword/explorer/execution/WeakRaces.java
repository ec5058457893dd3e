package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.model.Location;
import dev.markword.explorer.model.Mode;
import dev.markword.explorer.model.Model;
import dev.markword.explorer.model.Observer;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Strategy;
import org.jspecify.annotations.Nullable;

/**
 * Checks two things that the systematic search assumes of accesses that are weaker than volatile. At first it takes none of them
 * to race, and so needs no full fence. It also takes each to be free to overlook what races with it, and to be overlooked. A
 * harness's access allows neither.
 */
final class WeakRaces {
    private final Scheduler scheduler;
    private final Strategy strategy;
    private final Model model;
    private boolean skippedAFence;

    WeakRaces(Scheduler scheduler, Model model) {
        this.scheduler = scheduler;
        this.strategy = scheduler.decisions.strategy;
        this.model = model;
    }

    /** A full fence comes next. Returns whether it only acquires and releases. */
    boolean skipFence() {
        boolean skips = strategy.skipsFence();
        skippedAFence |= skips;
        return skips;
    }

    /** A replay has every fence, so it may lack the data races of such an execution. A later one shows them. */
    boolean hasSkippedAFence() {
        return skippedAFence;
    }

    /** Hears of an access before it is made. A harness's has no mode. */
    void watch(Observer observer, Location location, Event event, @Nullable Mode mode) {
        boolean changes = event.has(Event.WRITES);
        boolean withHarness = mode == null
                ? location.wouldRaceWeakly(observer, changes, Mode.VOLATILE)
                : mode != Mode.VOLATILE && location.wouldRaceWithHarness(observer, changes);
        if (mode == null) {
            location.noteHarness(observer, event.time, changes);
        }
        if (withHarness && model != Model.SC) {
            scheduler.meetHere(Bound.HARNESS);
        }
        if (strategy.assumesVolatileRaces()
                && (withHarness || (mode != null && location.wouldRaceWeakly(observer, changes, mode)))) {
            strategy.weakRace();
        }
    }
}
