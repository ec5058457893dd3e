package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Journal;
import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.bridge.Hooks;
import dev.markword.explorer.heap.Cell;
import dev.markword.explorer.heap.Heap;
import dev.markword.explorer.heap.Tracked;
import dev.markword.explorer.model.Location;
import dev.markword.explorer.model.Memory;
import dev.markword.explorer.model.Mode;
import dev.markword.explorer.model.Race;
import dev.markword.explorer.model.View;
import dev.markword.explorer.model.Write;
import dev.markword.explorer.rewriting.Access;
import dev.markword.explorer.rewriting.Action;
import dev.markword.explorer.rewriting.Origin;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Choice;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.witness.Happening;
import dev.markword.explorer.witness.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes one access through the model. It lets the strategy choose the write that is read, or the place of the new one,
 * and puts the value to be read into the heap. The real instruction then runs, whatever it is. At the thread's next
 * hook, {@link #settle} sees what it wrote, and puts the latest value back.
 */
final class Accesses {
    private static final int MOST_RACES = 4;

    /** A thread may read an old value this often from one place in a loop, before it sees the latest. */
    private static final int STALE_IN_A_LOOP = 2;

    private static final int HOISTED_FOR_GOOD = 1000;

    /** Stands in a reference field for the length of a compare-and-set that is to fail on null. */
    private static final Object NOT_NULL = new Object();

    final Memory memory = new Memory();
    final Map<Sighting, Race> races = new LinkedHashMap<>();

    final FinalFields finalFields;

    private final Scheduler scheduler;
    private final Heap heap;
    private final Weakener weakener;
    private final @Nullable Recorder recorder;

    // The access whose real instruction has run since the last hook.
    private @Nullable Cell unsettled;
    private @Nullable Write staged;
    private @Nullable Write written;
    private @Nullable Write replaced;

    /** One access. A compare-and-set has its expected value in {@code bits} or {@code reference}. */
    record Operation(
            Site site,
            Access access,
            Mode mode,
            boolean guarded,
            long bits,
            @Nullable Object reference) {
        Operation(Site site, Access access, Mode mode, boolean guarded) {
            this(site, access, mode, guarded, 0, null);
        }
    }

    Accesses(Scheduler scheduler, Heap heap, Weakener weakener, @Nullable Recorder recorder) {
        this.scheduler = scheduler;
        this.heap = heap;
        finalFields = new FinalFields(heap);
        this.weakener = weakener;
        this.recorder = recorder;
    }

    void access(Tracked object, long offset, char type, Operation operation) {
        Strand self = scheduler.current();
        if (object.isNew
                && scheduler.isSolo()
                && operation.access != Access.WEAK_COMPARE_AND_SET) { // every later thread will know of it
            self.spinning.sawNews();
            return;
        }
        Site site = operation.site;
        Site chooser = site.origin.actsForCaller() ? Site.of(Hooks.via) : site;
        boolean trusted = chooser.origin == Origin.TRUSTED;
        boolean unordered = self.unordered && !operation.guarded;
        Mode mode = trusted ? Mode.VOLATILE : operation.mode;
        if (scheduler.isRacing() && (chooser.equals(site) || chooser.choosesMode)) {
            mode = weakener.access(chooser, operation.access, mode);
        }
        Cell cell = object.cell(offset, type);
        Event event = self.event(chooser.id, cell.resource, traits(operation.access, mode, unordered));
        scheduler.arrive(event);
        if (heap.hasDrifted(cell)) {
            adopt(self, cell);
        }
        self.observer.lend(finalFields.guaranteeOf(self, object));
        Write read = operation.access == Access.WRITE
                ? write(self, cell, mode, unordered, event)
                : read(self, cell, mode, unordered, event, operation, trusted);
        cell.resource.writes = cell.location.lastIndex();
        if (recorder != null) {
            Happening step = recorder.access(self, cell, mode, read, written, trusted);
            step.hidden = event.idle || (self.backstage && !operation.guarded);
            step.detail = event.failed ? ", so the compare-and-set fails" : "";
        }
        if (!trusted && (!self.backstage || operation.guarded) && !scheduler.isSolo()) {
            noteRace(cell.location.raceWith(self.observer, written != null, mode), operation);
        }
        self.observer.lend(View.EMPTY);
    }

    /** Completes the last access. Nothing may use the heap or the model before this. */
    void settle() {
        Cell cell = unsettled;
        if (cell == null) {
            return;
        }
        Write latest = cell.location.last();
        if (written != null) {
            cell.load(written);
            if (!cell.sameValue(written, Objects.requireNonNull(replaced))) {
                scheduler.progress();
            }
        }
        if (!latest.equals(written) && (staged == null || cell.holds(staged))) {
            cell.store(latest);
        }
        unsettled = null;
        staged = null;
        written = null;
    }

    void fence(Site site) {
        Strand self = scheduler.current();
        Mode mode = scheduler.isRacing() ? weakener.fence(site, site.mode) : site.mode;
        if (mode == Mode.PLAIN || self.unordered) {
            return;
        }
        if (mode == Mode.VOLATILE) {
            fullFenceStep(self, site);
        }
        memory.fence(self.observer, mode);
        if (recorder != null) {
            recorder.fence(self, mode, site.origin == Origin.TRUSTED);
        }
    }

    /** A full fence in the caller, then in each target where it stands, then in the caller. */
    void heavyBarrier(List<Strand> targets, Journal journal) {
        Strand self = scheduler.current();
        if (weakener.keepsBarrier(self.at)) {
            scheduler.meet(Bound.WATCHES);
            fullFenceStep(self, self.at);
            memory.fence(self.observer, Mode.VOLATILE);
            targets.forEach(target -> memory.fence(target.observer, Mode.VOLATILE));
            memory.fence(self.observer, Mode.VOLATILE);
            journal.note(
                    self,
                    Step.Kind.BARRIER,
                    targets.size() == 1 ? targets.get(0).thread() : null,
                    "");
        }
    }

    private void fullFenceStep(Strand self, Site site) {
        Event event = self.event(site.id, null, Event.FULL_FENCE);
        scheduler.arrive(event);
        scheduler.taking(event);
    }

    private static int traits(Access access, Mode mode, boolean unordered) {
        int order = unordered ? Event.IN_ORDER : mode == Mode.VOLATILE ? Event.IN_ORDER | Event.VOLATILE : 0;
        return order | (access == Access.WRITE ? 0 : Event.READS) | (access == Access.READ ? 0 : Event.WRITES);
    }

    /** Nobody knows what ordered a write that had no hook, so it passes on all that any thread knows. */
    private void adopt(Strand self, Cell cell) {
        if (!cell.mixed && !cell.overwritten && cell.habitOf(self.index).last == null && scheduler.isRacing()) {
            scheduler.meet(Bound.UNSEEN_WRITES);
        }
        View everything = View.EMPTY;
        for (Strand strand : scheduler.strands()) {
            everything = everything.join(strand.observer.snapshot());
        }
        heap.adopt(cell, everything);
        if (cell.mixed && scheduler.isRacing()) {
            scheduler.meet(Bound.MIXED_SIZES);
        }
    }

    private @Nullable Write write(Strand self, Cell cell, Mode mode, boolean unordered, Event event) {
        Location location = cell.location;
        int last = location.lastIndex();
        int reach = unordered ? 0 : reach(last - memory.oldestFollowable(self.observer, location, mode));
        long options = 0;
        for (int back = 0; back <= reach; back++) {
            options |= location.hasRoomAfter(last - back) ? 1L << back : 0;
        }
        int index = last - scheduler.decisions.choose(self, Choice.PLACE, options);
        event.idle = false;
        scheduler.taking(event);
        heap.beforeWrite(cell);
        replaced = location.at(index);
        expect(
                self,
                cell,
                unordered ? location.impose(View.EMPTY) : memory.write(self.observer, location, index, mode));
        return null;
    }

    private Write read(
            Strand self, Cell cell, Mode mode, boolean unordered, Event event, Operation operation, boolean trusted) {
        Location location = cell.location;
        Cell.Habit habit = cell.habitOf(self.index);
        int index = location.lastIndex() - (unordered ? 0 : chooseWrite(self, cell, mode, event, operation));
        Write read = location.at(index);
        boolean writes = writesAfter(cell, read, operation);
        boolean spurious = writes
                && operation.access == Access.WEAK_COMPARE_AND_SET
                && !trusted
                && !unordered
                && scheduler.decisions.surprises(self, Choice.SPURIOUS);
        event.failed = operation.access.compares() && (spurious || !writes);
        if (habit.last == null || spurious || !cell.sameValue(habit.last, read)) {
            self.spinning.sawNews();
            event.idle = false;
        } else {
            self.spinning.sawNothingNew();
            event.idle &= !operation.access.compares() || event.failed;
        }
        scheduler.taking(event);
        boolean stale = index < location.lastIndex();
        habit.staleReads = stale ? habit.staleReads + 1 : mode == Mode.PLAIN ? habit.staleReads : 0;
        habit.last = read;
        habit.site = self.at.id;
        if (spurious) {
            cell.store(operation.bits ^ 1, operation.reference == null ? NOT_NULL : null);
            unsettled = cell;
        } else if (stale) {
            cell.store(read);
            unsettled = cell;
            staged = writes ? null : read;
        }
        if (writes && !spurious) {
            heap.beforeWrite(cell);
            replaced = read;
            expect(
                    self,
                    cell,
                    unordered ? location.impose(View.EMPTY) : memory.update(self.observer, location, index, mode));
        } else if (!unordered) {
            memory.read(self.observer, location, index, mode);
        }
        habit.time = self.observer.time();
        finalFields.follow(self, read.reference, finalFields.guaranteeOf(self, cell.owner));
        return read;
    }

    private static boolean writesAfter(Cell cell, Write read, Operation operation) {
        return operation.access == Access.UPDATE
                || (operation.access.compares() && cell.isValueOf(read, operation.bits, operation.reference));
    }

    /** Returns how far back from the latest write the read reaches. */
    private int chooseWrite(Strand self, Cell cell, Mode mode, Event event, Operation operation) {
        Location location = cell.location;
        int last = location.lastIndex();
        // Racing tests of the JDK's collections list what machines do, and none lets two such reads go backwards.
        int oldest = operation.site.origin.isJdk()
                ? memory.oldestFollowable(self.observer, location, mode)
                : memory.oldestReadable(self.observer, location, mode);
        int reach = reach(last - oldest);
        if (reach == 0) {
            return 0;
        }
        Cell.Habit habit = cell.habitOf(self.index);
        boolean again = habit.site == self.at.id;
        boolean inLoop = again && (self.spinning.idleTurns() > 0 || operation.site.decidesLoop);
        if (habit.staleReads >= (inLoop ? STALE_IN_A_LOOP : Bound.STALE_IN_A_ROW)) {
            scheduler.meet(Bound.STALE_READS);
            boolean hoisted = inLoop && mode == Mode.PLAIN && self.observer.isPlainSince(habit.time);
            for (int back = 1; hoisted && back <= reach; back++) {
                if (location.at(last - back).equals(habit.last)) { // a compiler may take a plain read out of its loop
                    if (operation.site.decidesLoop && habit.staleReads > HOISTED_FOR_GOOD) {
                        scheduler.loopsForEver();
                    }
                    return back;
                }
            }
            return 0;
        }
        long options = 0;
        long wanted = 0;
        for (int back = 0; back <= reach; back++) {
            Write write = location.at(last - back);
            if (location.hasRoomAfter(last - back) || !writesAfter(cell, write, operation)) {
                options |= 1L << back;
                wanted |= !event.wantsNewWrite || write.serial > event.oldWrites ? 1L << back : 0;
            }
        }
        return scheduler.decisions.choose(self, Choice.READ, options, wanted);
    }

    private int reach(int allowed) {
        if (allowed > Bound.WRITES) {
            scheduler.meet(Bound.HISTORY);
        }
        return Math.min(allowed, Bound.WRITES);
    }

    private void expect(Strand self, Cell cell, Write write) {
        unsettled = cell;
        written = write;
        cell.habitOf(self.index).last = write;
    }

    private void noteRace(@Nullable Race race, Operation operation) {
        if (race != null && operation.site.action == Action.ARRAY_ARGUMENT) {
            Site at = scheduler.current().at;
            throw scheduler.obstacle(at.target() + " at " + at.source() + " gets an array that another thread writes,"
                    + " with nothing to order the two, and what it reads there is not explored");
        }
        if (race != null && (operation.guarded || races.size() < MOST_RACES)) {
            Site site = operation.site;
            boolean field = site.action == Action.FIELD || site.action == Action.STATIC_FIELD;
            String what =
                    field ? site.target() : "what " + scheduler.current().at.source() + " accesses";
            races.putIfAbsent(
                    new Sighting(operation.guarded ? Sighting.Kind.GUARDED_RACE : Sighting.Kind.RACE, what), race);
        }
    }
}
