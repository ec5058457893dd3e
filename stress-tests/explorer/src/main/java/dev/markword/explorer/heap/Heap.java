package dev.markword.explorer.heap;

import dev.markword.explorer.model.View;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The objects of one execution. It keeps them all reachable, so that no collection can be seen. At the end it rolls
 * back what the execution wrote to older objects, static fields included, so that the next one starts alike.
 */
@SuppressWarnings("ReferenceEquality") // a table by identity, of its own because the JDK's has hooks
public final class Heap {
    private final Tracked offHeap = new Tracked(null);
    private final List<Cell> written = new ArrayList<>();
    private @Nullable Tracked[] table = new Tracked[16];
    /** Accesses come in runs on one object. */
    private Tracked recent = offHeap;

    private final Nursery nursery;
    private int count;
    private long bytes;
    private boolean entangled;

    /** The seed decides the identity hashes. */
    public Heap(long seed) {
        nursery = new Nursery(seed);
    }

    /** Returns null for an older object that the execution has not touched. */
    public @Nullable Tracked find(Object object) {
        Tracked tracked = table[indexOf(object)];
        return tracked != null || nursery.indexOf(object) < 0 ? tracked : track(object);
    }

    /** Whether it was {@linkplain #bornAlone born alone}. */
    public boolean isInNursery(Object object) {
        return nursery.indexOf(object) >= 0;
    }

    /** A constructor has ended before a second thread has started, so all will see the object's final fields. */
    public void freezeAlone(Object object) {
        int index = nursery.indexOf(object);
        Tracked tracked = index < 0 ? track(object) : table[indexOf(object)];
        if (tracked != null) {
            tracked.frozen = Tracked.Freeze.KNOWN_TO_ALL;
        } else {
            nursery.freeze(index);
        }
    }

    /** Notes an object that is made before a second thread starts. */
    public void bornAlone(Object object) {
        if (nursery.add(object)) {
            weigh(object);
        } else {
            born(object, -nursery.size());
        }
    }

    public Tracked track(@Nullable Object object) {
        if (object == null) {
            return offHeap;
        } else if (recent.object == object) {
            return recent;
        }
        int index = indexOf(object);
        Tracked tracked = table[index];
        if (tracked == null) {
            tracked = new Tracked(object);
            int listed = nursery.indexOf(object);
            if (listed >= 0) {
                tracked.isNew = true;
                tracked.birth = -1L - listed;
                tracked.frozen = nursery.isFrozen(listed) ? Tracked.Freeze.KNOWN_TO_ALL : null;
            }
            table[index] = tracked;
            if (++count > table.length / 2) {
                grow();
            }
        }
        recent = tracked;
        return tracked;
    }

    /** Notes a new object, and derives its identity hash from a number that every replay repeats. */
    public Tracked born(Object object, long name) {
        RawMemory.stampHash(object, name);
        Tracked tracked = track(object);
        tracked.isNew = true;
        tracked.birth = name;
        weigh(object);
        return tracked;
    }

    private void weigh(Object object) {
        Class<?> element = object.getClass().getComponentType();
        bytes += 96
                + (element == null ? 0 : (long) Array.getLength(object) * RawMemory.sizeOf(RawMemory.typeOf(element)));
    }

    /** Returns the new object of this name, if it has been made yet. */
    public @Nullable Object bornAs(long name) {
        if (name < 0 && -name <= nursery.size()) {
            return nursery.at((int) (-1 - name));
        }
        for (Tracked tracked : table) {
            if (tracked != null && tracked.birth == name) {
                return tracked.object;
            }
        }
        return null;
    }

    /** About how much memory its new objects keep. */
    public long bytes() {
        return bytes;
    }

    /** Whether code without hooks has, or may have, written the cell since the model last saw it. */
    public boolean hasDrifted(Cell cell) {
        return cell.mixed || cell.overwritten || !cell.holds(cell.location.last());
    }

    /** Makes the value in the heap a write that every thread sees, and that tells an acquiring reader the view. */
    public void adopt(Cell cell, View view) {
        entangled |= cell.original != null && !cell.mixed && !cell.overwritten;
        cell.overwritten = false;
        cell.load(cell.location.impose(view));
    }

    public void beforeWrite(Cell cell) {
        if (cell.original == null && !cell.owner.isNew && cell.owner.object != null) {
            cell.original = cell.location.last();
            written.add(cell);
        }
    }

    /** Whether code without hooks has built on something that a roll-back would take away. */
    public boolean isEntangled() {
        for (Cell cell : written) {
            entangled |= !cell.mixed && !cell.holds(cell.location.last());
        }
        return entangled;
    }

    public void rollBack() {
        for (int i = written.size() - 1; i >= 0; i--) {
            Cell cell = written.get(i);
            cell.store(Objects.requireNonNull(cell.original));
        }
    }

    private int indexOf(Object object) {
        int mask = table.length - 1;
        int index = System.identityHashCode(object) & mask;
        for (Tracked there = table[index]; there != null && there.object != object; there = table[index]) {
            index = (index + 1) & mask;
        }
        return index;
    }

    private void grow() {
        @Nullable Tracked[] old = table;
        table = new Tracked[4 * old.length];
        for (Tracked tracked : old) {
            if (tracked != null && tracked.object != null) {
                table[indexOf(tracked.object)] = tracked;
            }
        }
    }
}
