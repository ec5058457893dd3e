package dev.markword.explorer.blocking;

import dev.markword.explorer.model.View;
import dev.markword.explorer.rewriting.Agent;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Choice;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Resource;
import dev.markword.explorer.witness.Step;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code synchronized}, {@code wait} and {@code notify}. Explored code takes the real monitor too, but only once the
 * model has granted it, so that never blocks.
 */
public final class Monitors {
    private final Scheduler scheduler;
    private final Signals signals;
    private @Nullable IdentityHashMap<Object, Monitor> monitors;

    static final class Monitor {
        private final Resource resource = new Resource();
        private final List<Strand> waitSet = new ArrayList<>();
        private final boolean pins;
        private @Nullable Strand owner;
        private int holds;
        private View released = View.EMPTY;

        private Monitor(boolean pins) {
            this.pins = pins;
        }

        boolean isFree() {
            return owner == null;
        }

        boolean hasLiveOwner() {
            return owner != null && !owner.done;
        }

        String ownerName() {
            return owner == null ? "nobody" : owner.name;
        }
    }

    public Monitors(Scheduler scheduler, Signals signals) {
        this.scheduler = scheduler;
        this.signals = signals;
    }

    /** A thread may hold the real monitor already, if it is in a method that could not be made a block. */
    public void lock(Object object, boolean reallyHeld) {
        Strand self = scheduler.current();
        Monitor monitor = of(object, reallyHeld);
        if (self.equals(monitor.owner)) {
            monitor.holds++;
            return;
        }
        scheduler.await(
                new Strand.Wait(Step.Kind.LOCK, object, () -> true, Strand.NEVER, monitor),
                entry(self, monitor),
                reallyHeld ? object : null);
        take(self, monitor, 1);
        scheduler.journal.note(self, Step.Kind.LOCK, object, "");
    }

    public void unlock(Object object) {
        Strand self = scheduler.current();
        Monitor monitor = of(object, false);
        if (self.equals(monitor.owner) && --monitor.holds == 0) {
            scheduler.journal.note(self, Step.Kind.UNLOCK, object, "");
            give(self, monitor);
        }
    }

    /** Returns false, having done nothing, if the thread does not own the monitor. A timeout of 0 is none. */
    public boolean await(Object object, long millis, long nanos, boolean mayWakeSpuriously)
            throws InterruptedException {
        Strand self = scheduler.current();
        Monitor monitor = of(object, false);
        if (!self.equals(monitor.owner)) {
            return false;
        }
        signals.checkInterrupt();
        long deadline = signals.deadline(millis == 0 && nanos == 0 ? Signals.UNTIMED : Clock.nanos(millis, nanos));
        boolean spurious =
                deadline == Strand.NEVER && mayWakeSpuriously && scheduler.decisions.surprises(self, Choice.SPURIOUS);
        int holds = monitor.holds;
        scheduler.journal.note(self, Step.Kind.WAIT, object, "");
        give(self, monitor);
        monitor.waitSet.add(self);
        BooleanSupplier woken = () -> spurious || self.interrupted || !monitor.waitSet.contains(self);
        scheduler.await(
                new Strand.Wait(Step.Kind.WAIT, object, woken, deadline, monitor), entry(self, monitor), object);
        boolean notified = !monitor.waitSet.remove(self);
        take(self, monitor, holds);
        String cause = notified ? "notified" : self.interrupted ? "interrupted" : spurious ? "spuriously" : "timed out";
        scheduler.journal.note(self, Step.Kind.WAKE, object, cause);
        if (!notified) { // a notified thread keeps its interrupt for later, or the notification would be lost
            signals.throwIfInterrupted();
        }
        return true;
    }

    public void wake(Object object, boolean all) {
        Strand self = scheduler.current();
        Monitor monitor = of(object, false);
        if (!self.equals(monitor.owner)) {
            return; // the real call throws
        }
        int waiters = monitor.waitSet.size();
        String woken = waiters == 0 ? "nobody" : "all";
        if (all) {
            monitor.waitSet.clear();
        } else if (waiters > 0) {
            woken = monitor.waitSet.remove(
                            scheduler.decisions.chooseBetweenSteps(self, Choice.WAITER, (1L << waiters) - 1))
                    .name;
        }
        if (waiters > 0) {
            scheduler.progress();
        }
        scheduler.journal.note(self, Step.Kind.NOTIFY, object, woken);
    }

    private static Event entry(Strand self, Monitor monitor) {
        return self.event(self.at.id, monitor.resource, Event.READS | Event.WRITES | Event.IN_ORDER);
    }

    private void take(Strand self, Monitor monitor, int holds) {
        monitor.owner = self;
        monitor.holds = holds;
        self.acquire(monitor.released);
        if (monitor.pins) {
            self.pinned++;
            if (scheduler.hasRivals()) {
                scheduler.meet(Bound.PINNED);
            }
        }
    }

    private static void give(Strand self, Monitor monitor) {
        monitor.owner = null;
        monitor.released = monitor.released.join(self.release());
        self.pinned -= monitor.pins ? 1 : 0;
    }

    private Monitor of(Object object, boolean reallyHeld) {
        if (monitors == null) {
            monitors = new IdentityHashMap<>();
        }
        Monitor monitor = monitors.get(object);
        if (monitor == null) {
            monitor = new Monitor(reallyHeld || Agent.pins(object));
            monitors.put(object, monitor);
        }
        return monitor;
    }
}
