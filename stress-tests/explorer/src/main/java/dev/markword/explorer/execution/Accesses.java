package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Journal;
import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.bridge.Hooks;
import dev.markword.explorer.heap.Cell;
import dev.markword.explorer.heap.Heap;
import dev.markword.explorer.heap.Tracked;
import dev.markword.explorer.model.DataRace;
import dev.markword.explorer.model.Location;
import dev.markword.explorer.model.Memory;
import dev.markword.explorer.model.Mode;
import dev.markword.explorer.model.Model;
import dev.markword.explorer.model.StoreBuffers;
import dev.markword.explorer.model.View;
import dev.markword.explorer.model.Write;
import dev.markword.explorer.progress.Habit;
import dev.markword.explorer.rewriting.Access;
import dev.markword.explorer.rewriting.Action;
import dev.markword.explorer.rewriting.Origin;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Choice;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.verdict.Verdict;
import dev.markword.explorer.witness.TraceEntry;
import dev.markword.explorer.witness.WitnessStep;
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

    /** Stands in a reference field for the length of a compare-and-set that is to fail on null. */
    private static final Object NOT_NULL = new Object();

    final Memory memory = new Memory();
    final Map<Verdict, DataRace> races = new LinkedHashMap<>();

    final FinalFields finalFields;
    final Reach reach;
    final Dependencies dependencies = new Dependencies();

    private final Scheduler scheduler;
    private final Heap heap;
    final Orderings orderings;
    private final Model model;
    private final StoreBuffers buffers = new StoreBuffers();

    private final LateWrites lateWrites;
    private final UnseenAccesses unseen;
    private final WeakRaces weakRaces;
    private final @Nullable TraceRecorder recorder;

    // The access whose real instruction has run since the last hook.
    private @Nullable Cell unsettled;
    private @Nullable Write staged;
    private @Nullable Write written;
    private @Nullable Write replaced;

    Accesses(
            Scheduler scheduler,
            Heap heap,
            Orderings orderings,
            Model model,
            LateWrites lateWrites,
            UnseenAccesses unseen,
            @Nullable TraceRecorder recorder) {
        this.scheduler = scheduler;
        this.heap = heap;
        finalFields = new FinalFields(scheduler, heap);
        reach = new Reach(scheduler, memory, model);
        weakRaces = new WeakRaces(scheduler, model);
        this.model = model;
        this.lateWrites = lateWrites;
        this.unseen = unseen;
        this.orderings = orderings;
        this.recorder = recorder;
    }

    void access(Tracked object, long offset, char type, MemoryOperation asked) {
        Strand self = scheduler.current();
        Site site = asked.site();
        Site chooser = chooserOf(site);
        MemoryOperation operation = chooser.weakens && site.origin.actsForCaller() ? asked.asPartOf(chooser) : asked;
        boolean isOwn = object.isNew || object.object == null;
        if (object.isConstant) {
            return;
        } else if (object.isPrimitive) {
            throw scheduler.needRealLocks();
        } else if (isOwn && scheduler.isSolo() && operation.access() != Access.WEAK_COMPARE_AND_SET) {
            self.pace.sawNews(); // every later thread will know of it
            return;
        }
        boolean trusted = chooser.origin == Origin.TRUSTED;
        boolean unordered = self.unordered && !operation.guarded();
        Mode mode = trusted ? Mode.VOLATILE : operation.mode();
        if (mayBeChanged(site, chooser)) {
            mode = orderings.access(chooser, operation.access(), mode);
        }
        if (mode == Mode.PLAIN && scheduler.isAtWorkAlone() && skips(self, object, offset, type, operation.access())) {
            return;
        }
        Cell cell = object.cell(offset, type);
        Mode declared = mode;
        mode = model.strengthen(mode);
        Event event = self.event(
                chooser.id,
                cell.resource,
                traits(operation.access(), mode, unordered || cell.mixed || (model == Model.SC && mode == Mode.PLAIN)));
        scheduler.arrive(event);
        mode = dependencies.orders(operation, chooser, cell) && mode == Mode.PLAIN ? Mode.ACQUIRE : mode;
        boolean changes = operation.access() != Access.READ;
        if (changes) {
            lateWrites.change(object.object);
        }
        self.observer.lend(finalFields.guaranteeOf(self, object));
        unseen.part(object, changes);
        if (heap.hasDrifted(cell)) {
            adopt(self, cell, mode, changes);
        }
        weakRaces.watch(self.observer, cell.location, event, unordered ? null : mode);
        Write read = operation.access() == Access.WRITE
                ? write(self, cell, mode, unordered, event)
                : read(self, cell, mode, unordered, event, operation, trusted);
        cell.resource.writes = cell.location.lastIndex();
        if (model == Model.TSO && !unordered) {
            buffer(self, cell, read, changes && (declared == Mode.VOLATILE || read != null));
        }
        boolean guessed = read != null
                && model == Model.JAVA
                && !scheduler.isSolo()
                && lateWrites.read(self, cell, read, mode == Mode.PLAIN && !changes && !self.backstage);
        if (guessed) {
            unsettled = cell;
            staged = null;
        }
        if (recorder != null) {
            TraceEntry step = recorder.access(self, cell, declared, read, written, trusted);
            step.hidden = event.idle || (self.backstage && !operation.guarded());
            step.detail = event.failed ? ", so the compare-and-set fails" : "";
            if (guessed) {
                lateWrites.show(step);
            }
        }
        if (!trusted && (!self.backstage || operation.guarded()) && !scheduler.isSolo()) {
            noteRace(cell.location.raceWith(self.observer, written != null, mode), cell, operation);
        }
        self.observer.lend(View.EMPTY);
    }

    /**
     * For a plain access by the one thread that is left. A location that no step has touched needs no history: nothing has raced for
     * it, and every later thread will know of this access. An older object is rolled back, though. And a reference may carry the
     * guarantee of a final field, which matters until the thread knows all that the others did.
     */
    private boolean skips(Strand self, Tracked object, long offset, char type, Access access) {
        boolean changes = access != Access.READ;
        if ((changes && (!object.isNew || access == Access.WEAK_COMPARE_AND_SET))
                || (type == 'L' && (self.unordered || lateWrites.followsReferences() || !scheduler.hasJoinedAll()))
                || object.hasCellAt(offset, type)) {
            return false;
        }
        unseen.part(object, changes);
        if (changes) {
            lateWrites.change(object.object);
            self.pace.sawNews();
        }
        return true;
    }

    /** Whether every access of a copy of numbers would be skipped, in which case the JVM may make it. */
    boolean skipsCopy(Site site, Tracked from, Tracked to, char type) {
        Strand self = scheduler.current();
        return type != 'L'
                && (site.origin == Origin.LIBRARY || site.origin == Origin.TESTED)
                && from.isUntouched()
                && to.isUntouched()
                && scheduler.isAtWorkAlone()
                && skips(self, from, 0, type, Access.READ)
                && skips(self, to, 0, type, Access.WRITE);
    }

    /** A compare-and-set drains the buffer even if it fails. */
    private void buffer(Strand self, Cell cell, @Nullable Write read, boolean drains) {
        if (drains) {
            self.observer.drain();
        }
        buffers.add(self.observer, cell.location, Objects.requireNonNullElse(written, read), written != null);
    }

    /** For the end: whether the model has the execution. */
    boolean fitsModel() {
        return model != Model.TSO || buffers.canGiveAll();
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
                scheduler.changed();
            }
            finalFields.handOn(scheduler.current(), cell.owner, written);
            if (!scheduler.isSolo()) {
                lateWrites.wrote(scheduler.current(), cell, written, memory);
            }
        }
        if (!latest.equals(written) && (staged == null || cell.holds(staged))) {
            cell.store(latest);
        }
        unsettled = null;
        staged = null;
        written = null;
    }

    void fence(Site fence) {
        Strand self = scheduler.current();
        Site site = chooserOf(fence);
        Mode mode = mayBeChanged(fence, site) ? orderings.fence(site, fence.mode) : fence.mode;
        if (mode == Mode.PLAIN || self.unordered) {
            return;
        }
        boolean skipped = mode == Mode.VOLATILE && weakRaces.skipFence();
        if (mode == Mode.VOLATILE) {
            fenceStep(self, site, skipped ? 0 : Event.FULL_FENCE);
        }
        memory.fence(self.observer, mode, !skipped);
        if (recorder != null) {
            recorder.fence(self, mode, site.origin == Origin.TRUSTED);
        }
    }

    /** A full fence in the caller, then in each target where it stands, then in the caller. */
    void heavyBarrier(List<Strand> targets, Journal journal) {
        Strand self = scheduler.current();
        if (orderings.keepsBarrier(self.at)) {
            scheduler.meet(Bound.WATCHES);
            fenceStep(self, self.at, Event.FULL_FENCE);
            memory.fence(self.observer, Mode.VOLATILE);
            targets.forEach(target -> memory.fence(target.observer, Mode.VOLATILE));
            memory.fence(self.observer, Mode.VOLATILE);
            journal.note(
                    self,
                    WitnessStep.Kind.BARRIER,
                    targets.size() == 1 ? targets.get(0).thread() : null,
                    "");
        }
    }

    /** The site that has chosen the mode: for a {@code VarHandle} or an atomic, its caller. */
    private static Site chooserOf(Site site) {
        return site.origin.actsForCaller() ? Site.of(Hooks.via) : site;
    }

    private boolean mayBeChanged(Site site, Site chooser) {
        return scheduler.isRacing() && (chooser.equals(site) || chooser.choosesMode);
    }

    private void fenceStep(Strand self, Site site, int traits) {
        Event event = self.event(site.id, null, traits);
        scheduler.take(event);
    }

    private static int traits(Access access, Mode mode, boolean unordered) {
        int order = unordered ? Event.IN_ORDER : mode == Mode.VOLATILE ? Event.IN_ORDER | Event.VOLATILE : 0;
        return order | (access == Access.WRITE ? 0 : Event.READS) | (access == Access.READ ? 0 : Event.WRITES);
    }

    /** Nobody knows what ordered a write that had no hook, so it passes on all that any thread knows. */
    private void adopt(Strand self, Cell cell, Mode mode, boolean changes) {
        if (cell.mixed && mode != Mode.PLAIN && scheduler.isRacing()) {
            scheduler.meetHere(Bound.MIXED_SIZES);
        } else if (cell.mixed) {
            unseen.whole(cell.owner, changes, Bound.MIXED_SIZES);
        } else if (!cell.overwritten && cell.habitOf(self.index).last == null && scheduler.isRacing()) {
            scheduler.meetHere(Bound.UNSEEN_WRITES);
        }

        View everything = View.EMPTY;
        for (Strand strand : scheduler.strands()) {
            everything = everything.join(strand.observer.snapshot());
        }
        heap.adopt(cell, everything);
    }

    private @Nullable Write write(Strand self, Cell cell, Mode mode, boolean unordered, Event event) {
        Location location = cell.location;
        int index = unordered ? location.lastIndex() : reach.ofWrite(self, location, mode);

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
            Strand self,
            Cell cell,
            Mode mode,
            boolean unordered,
            Event event,
            MemoryOperation operation,
            boolean trusted) {
        Location location = cell.location;
        Habit habit = cell.habitOf(self.index);
        int index = unordered ? location.lastIndex() : reach.ofRead(self, cell, mode, event, operation);
        Write read = location.at(index);
        boolean writes = operation.writesAfter(cell, read);
        boolean spurious = writes
                && operation.access() == Access.WEAK_COMPARE_AND_SET
                && !trusted
                && !unordered
                && scheduler.decisions.surprises(self, Choice.SPURIOUS);
        event.failed = operation.access().compares() && (spurious || !writes);
        if (habit.last == null || spurious || !cell.sameValue(habit.last, read)) {
            self.pace.sawNews();
            event.idle = false;
        } else {
            self.pace.sawNothingNew();
            event.idle &= !operation.access().compares() || event.failed;
        }
        scheduler.taking(event);
        boolean stale = index < location.lastIndex();

        if (spurious) {
            Hooks.readsMatter = true; // the next read must come after settle()
            cell.store(operation.bits() ^ 1, operation.reference() == null ? NOT_NULL : null);
            unsettled = cell;
        } else if (stale) {
            cell.store(read);
            unsettled = cell;
            staged = writes ? null : read;
        }
        if (!writes || spurious) {
            if (!unordered) {
                memory.read(self.observer, location, index, mode);
            }
            habit.read(read, stale, self.at.id, mode, self.observer, self.pace);
        } else {
            habit.read(read, stale, self.at.id, mode, self.observer, self.pace);
            heap.beforeWrite(cell);
            replaced = read;
            expect(
                    self,
                    cell,
                    unordered ? location.impose(View.EMPTY) : memory.update(self.observer, location, index, mode));
        }
        if (unordered && read.reference != null) {
            finalFields.trustAll();
        }
        finalFields.follow(self, cell.owner, read);
        return read;
    }

    private void expect(Strand self, Cell cell, Write write) {
        unsettled = cell;
        written = write;
        write.nanos = scheduler.clock.now();
        cell.habitOf(self.index).last = write;
    }

    private void noteRace(@Nullable DataRace race, Cell cell, MemoryOperation operation) {
        if (race == null || weakRaces.hasSkippedAFence()) {
            return;
        }
        if (cell.type == 'J' || cell.type == 'D') {
            scheduler.meetHere(Bound.TORN);
        }
        if (operation.guarded() || races.size() < MOST_RACES) {
            Site site = operation.site();
            boolean field = site.action == Action.FIELD || site.action == Action.STATIC_FIELD;
            String what =
                    field ? site.target() : "what " + scheduler.current().at.source() + " accesses";
            races.putIfAbsent(
                    new Verdict(operation.guarded() ? Verdict.Kind.GUARDED_RACE : Verdict.Kind.RACE, what), race);
        }
    }
}
