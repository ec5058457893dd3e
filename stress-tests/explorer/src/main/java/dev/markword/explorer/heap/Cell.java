package dev.markword.explorer.heap;

import dev.markword.explorer.model.Location;
import dev.markword.explorer.model.Write;
import dev.markword.explorer.progress.Habit;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Resource;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A field or an element, with its location in the model. */
public final class Cell {
    private static final PlainRead[] NO_READS = {};

    public final Tracked owner;
    public final Location location = new Location();
    /** Cells that overlap share one. */
    public Resource resource = new Resource();

    public final long offset;
    public final char type;
    final int size;

    /** Another cell of a different size covers some of its bytes. */
    public boolean mixed;

    /** It lies in a range that has been written in one step. */
    public boolean overwritten;

    /** What to roll it back to, once it has been written. */
    @Nullable
    Write original;

    @Nullable
    Cell next;

    private @Nullable Habit[] habits = new Habit[3];

    private @Nullable PlainRead[] plainReads = NO_READS;

    /** A thread's last plain read here, if it has not written here since. */
    public record PlainRead(int thread, int step, int time, Write seen, Site at) {}

    Cell(Tracked owner, long offset, char type) {
        this.owner = owner;
        this.offset = offset;
        this.type = type;
        size = RawMemory.sizeOf(type);
        load(location.last());
    }

    public Habit habitOf(int thread) {
        if (thread >= habits.length) {
            habits = Arrays.copyOf(habits, thread + 3);
        }
        Habit habit = habits[thread];
        if (habit == null) {
            habit = new Habit();
            habits[thread] = habit;
        }
        return habit;
    }

    public PlainRead notePlainRead(int thread, int step, int time, Write seen, Site at) {
        if (thread >= plainReads.length) {
            plainReads = Arrays.copyOf(plainReads, thread + 1);
        }
        PlainRead read = new PlainRead(thread, step, time, seen, at);
        plainReads[thread] = read;
        return read;
    }

    public void forgetPlainRead(int thread) {
        if (thread < plainReads.length) {
            plainReads[thread] = null;
        }
    }

    /** By thread. */
    public @Nullable PlainRead[] plainReads() {
        return plainReads;
    }

    /** Whether the write has this value, of which only the cell's own bytes count. */
    @SuppressWarnings("ReferenceEquality") // as compare-and-set compares
    public boolean isValueOf(Write write, long bits, @Nullable Object reference) {
        return type == 'L' ? write.reference == reference : (write.bits ^ bits) << (Long.SIZE - Byte.SIZE * size) == 0;
    }

    public boolean sameValue(Write one, Write other) {
        return isValueOf(one, other.bits, other.reference);
    }

    /** Whether the heap has the value of this write. */
    public boolean holds(Write write) {
        return type == 'L'
                ? isValueOf(write, 0, RawMemory.reference(owner.object, offset))
                : write.bits == RawMemory.bits(owner.object, offset, size);
    }

    /** Gives the write the value that is in the heap. */
    public void load(Write write) {
        if (type == 'L') {
            write.reference = RawMemory.reference(owner.object, offset);
        } else {
            write.bits = RawMemory.bits(owner.object, offset, size);
        }
    }

    public void store(Write write) {
        store(write.bits, write.reference);
    }

    public void store(long bits, @Nullable Object reference) {
        if (type == 'L') {
            RawMemory.putReference(owner.object, offset, reference);
        } else {
            RawMemory.putBits(owner.object, offset, size, bits);
        }
    }

    boolean overlaps(long start, long length) {
        return offset < start + length && start < offset + size;
    }
}
