package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.heap.Cell;
import dev.markword.explorer.model.Location;
import dev.markword.explorer.model.Memory;
import dev.markword.explorer.model.Mode;
import dev.markword.explorer.model.Model;
import dev.markword.explorer.model.Write;
import dev.markword.explorer.progress.Habit;
import dev.markword.explorer.rewriting.Origin;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Choice;
import dev.markword.explorer.search.Event;

/** Lets the strategy choose the write that an access reads or follows, among those that the model and the bounds allow. */
final class Reach {
    /** No write is held up for longer than a thread may be, as in a test that sleeps for seconds and then looks. */
    boolean writesArrive;

    private final Scheduler scheduler;
    private final Memory memory;

    private final Model model;

    Reach(Scheduler scheduler, Memory memory, Model model) {
        this.model = model;
        this.scheduler = scheduler;
        this.memory = memory;
    }

    /** Returns the index of the write that a new one follows. */
    int ofWrite(Strand self, Location location, Mode mode) {
        int last = location.lastIndex();
        if (model == Model.SC) {
            return last;
        }
        int reach = bounded(last - arrived(location, memory.oldestFollowable(self.observer, location, mode)));
        long options = 0;
        for (int back = 0; back <= reach; back++) {
            if (location.hasRoomAfter(last - back)
                    && memory.permits(self.observer, location, last - back, mode, false, true)) {
                options |= 1L << back;
            }
        }
        return last - scheduler.decisions.choose(self, Choice.PLACE, options);
    }

    /** Returns the index of the write that is read. */
    int ofRead(Strand self, Cell cell, Mode mode, Event event, MemoryOperation operation) {
        Location location = cell.location;
        int last = location.lastIndex();
        int oldest = model == Model.SC ? last : memory.oldestReadable(self.observer, location, mode);
        // Racing tests of the JDK's collections list what machines do, and none lets two such reads go backwards.
        if (operation.site().origin == Origin.LIBRARY && oldest < last) {
            int forwards = memory.oldestFollowable(self.observer, location, mode);
            if (oldest < forwards) {
                scheduler.meetHere(Bound.BACKWARD_READS);
            }
            oldest = forwards;
        }

        Habit habit = cell.habitOf(self.index);
        oldest = mode == Mode.PLAIN && habit.wasAt(self.at.id) ? oldest : arrived(location, oldest);
        if (oldest == last) {
            return last;
        }
        int reach = bounded(last - oldest);
        Habit.Next next = habit.next(self.at.id, mode, self.observer, self.pace);
        if (next != Habit.Next.ANY) {
            scheduler.meet(Bound.STALE_READS);
            for (int index = last - reach; next == Habit.Next.SAME && index < last; index++) {
                if (location.at(index).equals(habit.last)) {
                    return index;
                }
            }
            return last;
        }
        int tried = scheduler.decisions.strategy.writesTried(event);
        long options = 0;
        long wanted = 0;
        for (int back = 0; back <= reach; back++) {
            Write write = location.at(last - back);
            boolean writes = operation.writesAfter(cell, write);
            if ((!writes || location.hasRoomAfter(last - back))
                    && memory.permits(self.observer, location, last - back, mode, true, writes)) {
                options |= 1L << back;
                wanted |= write.serial > tried ? 1L << back : 0;
            }
        }
        return last - scheduler.decisions.choose(self, Choice.READ, options, wanted);
    }

    /** Returns the index of the last write that all must have seen by now, if that is past the oldest one that the model allows. */
    private int arrived(Location location, int oldest) {
        for (int index = location.lastIndex(); writesArrive && index > oldest; index--) {
            if (!scheduler.clock.isShort(scheduler.clock.now() - location.at(index).nanos)) {
                scheduler.meetHere(Bound.ARRIVAL);
                return index;
            }
        }
        return oldest;
    }

    private int bounded(int allowed) {
        if (allowed > Bound.WRITES) {
            scheduler.meet(Bound.HISTORY);
        }
        return Math.min(allowed, Bound.WRITES);
    }
}
