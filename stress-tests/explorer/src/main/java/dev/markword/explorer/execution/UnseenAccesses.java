package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Journal;
import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.heap.Tracked;
import dev.markword.explorer.heap.WholeAccesses;
import dev.markword.explorer.model.View;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Resource;
import org.jspecify.annotations.Nullable;

/**
 * What the explorer cannot take apart into steps: native code, and memory that is reached in bulk or in several sizes. That
 * loses nothing while no other thread can reach the same thing. If one can, the result names the call.
 */
final class UnseenAccesses {
    private final Scheduler scheduler;
    private final Journal journal;

    /** Files, the console, and all else that native code keeps. */
    private final Resource outside = new Resource();

    private @Nullable WholeAccesses outsideCalls;
    private View outsideView = View.EMPTY;

    UnseenAccesses(Scheduler scheduler, Journal journal) {
        this.scheduler = scheduler;
        this.journal = journal;
    }

    /** Native calls are tried in every order. Each may pass a message to the next, so it orders as a lock would. */
    void nativeCall() {
        Strand self = scheduler.current();
        Event event = self.event(self.at.id, outside, Event.READS | Event.WRITES | Event.IN_ORDER);
        scheduler.take(event);
        scheduler.changed();
        if (self.backstage || scheduler.isSolo()) {
            return;
        }
        if (outsideCalls == null) {
            outsideCalls = new WholeAccesses(Bound.NATIVE, self.place());
        } else if (outsideCalls.racesWith(self.observer, true)) {
            scheduler.meetHere(Bound.NATIVE);
        }
        outsideCalls.add(self.index, self.observer, true);
        self.observer.acquire(outsideView);
        outsideView = self.observer.release();
        journal.note(self, null, null, "");
    }

    /** The current thread reads or writes some of the object in one step. */
    void whole(Tracked object, boolean writes, Bound bound) {
        Strand self = scheduler.current();
        if (scheduler.isSolo()) {
            return;
        }
        part(object, writes);
        if (object.hasRaceWith(self.observer, writes)) {
            scheduler.meetHere(bound);
        }
        WholeAccesses earlier = object.wholeAccesses;
        if (earlier == null) {
            earlier = new WholeAccesses(bound, self.place());
            object.wholeAccesses = earlier;
        } else if (earlier.bound != bound) {
            earlier.bound = bound;
            earlier.place = self.place();
        }
        earlier.add(self.index, self.observer, writes);
    }

    /** The current thread is about to access a field or an element. */
    void part(Tracked object, boolean writes) {
        WholeAccesses earlier = object.wholeAccesses;
        if (earlier != null && earlier.racesWith(scheduler.current().observer, writes)) {
            scheduler.decisions.bounds.meet(earlier.bound, earlier.place);
        }
    }
}
