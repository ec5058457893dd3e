package dev.markword.explorer.heap;

import dev.markword.explorer.model.Mode;
import dev.markword.explorer.model.Observer;
import dev.markword.explorer.model.View;
import dev.markword.explorer.model.Write;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An object that an execution has made or touched. */
public final class Tracked {
    private static final Cell[] NO_CELLS = {};
    private static final View[] NO_VIEWS = {};

    /** Null stands for the memory outside the heap. */
    public final @Nullable Object object;

    /** This execution made it, so it need not be rolled back. */
    public boolean isNew;

    /** It never changes again, and every thread that can reach it sees it as it is. */
    public boolean isConstant;

    /** It is a lock whose state the explorer keeps, so its fields are out of date. */
    public boolean isPrimitive;

    /** The same in every execution that makes it by the same steps, or 0. */
    public long birth;

    /** How many threads the execution had had when it made this. */
    public int threadsAtBirth = 1;

    /** The end of its last constructor that had set final fields. */
    public @Nullable Freeze frozen;

    /** What whoever gets hold of it knows, because invisible code has published it safely. */
    public @Nullable View published;

    /** The threads that have got hold of it by a race, and by no final field. */
    public long racyHolders;

    /** The threads that have last got hold of it by a write that {@linkplain Write#leaks leaks}. */
    public long earlyHolders;

    /** The accesses that were not taken apart into steps, once there has been one. */
    public @Nullable WholeAccesses wholeAccesses;

    /** By thread: what the final fields that led it here guarantee. */
    private View[] guarantees = NO_VIEWS;

    /** Chains of cells, by the word of eight bytes that they lie in. */
    private @Nullable Cell[] buckets = NO_CELLS;

    private int cells;

    /**
     * The end of a constructor.
     *
     * @param holder the name of the class whose final fields it has set, or null for all
     * @param view what it knew
     */
    public record Freeze(
            @Nullable String holder, View view, @Nullable Freeze earlier) {
        static final Freeze KNOWN_TO_ALL = new Freeze(null, View.EMPTY, null);
    }

    Tracked(@Nullable Object object) {
        this.object = object;
    }

    /** Whether this is the other object, or a later one of the same thread, and so may be a part of it. */
    public boolean isMadeDuring(Tracked other) {
        return birth > 0 && birth >= other.birth && birth >>> Integer.SIZE == other.birth >>> Integer.SIZE;
    }

    public View guaranteeFor(int thread) {
        return thread < guarantees.length ? guarantees[thread] : View.EMPTY;
    }

    public void grant(int thread, View guarantee) {
        int known = guarantees.length;
        if (thread >= known) {
            guarantees = Arrays.copyOf(guarantees, thread + 1);
            Arrays.fill(guarantees, known, thread + 1, View.EMPTY);
        }
        guarantees[thread] = guarantees[thread].join(guarantee);
    }

    public Cell cell(long offset, char type) {
        int size = RawMemory.sizeOf(type);
        for (Cell cell = cells == 0 ? null : buckets[bucket(offset)]; cell != null; cell = cell.next) {
            if (cell.offset == offset && cell.size == size) {
                return cell;
            }
        }
        if (cells++ == 2 * buckets.length) {
            grow();
        }
        Cell made = new Cell(this, offset, type);
        for (Cell cell = buckets[bucket(offset)]; cell != null; cell = cell.next) {
            if (cell.overlaps(offset, size)) {
                cell.mixed = true;
                made.mixed = true;
                cell.resource = made.resource;
            }
        }
        link(made);
        return made;
    }

    /** Whether no step has touched any part of it. */
    public boolean isUntouched() {
        return cells == 0;
    }

    /** Whether a step has touched any byte of this location. */
    public boolean hasCellAt(long offset, char type) {
        for (Cell cell = cells == 0 ? null : buckets[bucket(offset)]; cell != null; cell = cell.next) {
            if (cell.overlaps(offset, RawMemory.sizeOf(type))) {
                return true;
            }
        }
        return false;
    }

    /** Whether the observer would race, with an access of the whole object, against an earlier access of a part. */
    public boolean hasRaceWith(Observer observer, boolean writes) {
        for (Cell first : buckets) {
            for (Cell cell = first; cell != null; cell = cell.next) {
                if (cell.location.raceWith(observer, writes, Mode.PLAIN) != null) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A range is about to be written in one step, by code that has no hooks. */
    public void overwrite(long offset, long length) {
        for (Cell first : buckets) {
            for (Cell cell = first; cell != null; cell = cell.next) {
                cell.overwritten |= cell.overlaps(offset, length);
            }
        }
    }

    private void grow() {
        @Nullable Cell[] old = buckets;
        buckets = new Cell[Math.max(4, 4 * old.length)];
        for (Cell first : old) {
            for (Cell cell = first; cell != null; ) {
                Cell next = cell.next;
                link(cell);
                cell = next;
            }
        }
    }

    private void link(Cell cell) {
        cell.next = buckets[bucket(cell.offset)];
        buckets[bucket(cell.offset)] = cell;
    }

    private int bucket(long offset) {
        return (int) (offset >>> 3) & (buckets.length - 1);
    }
}
