package dev.markword.explorer.execution;

import dev.markword.explorer.heap.Heap;
import dev.markword.explorer.heap.Names;
import dev.markword.explorer.heap.RawMemory;
import dev.markword.explorer.heap.Slot;
import dev.markword.explorer.heap.Tracked;
import dev.markword.explorer.model.Write;
import dev.markword.explorer.rewriting.JdkTable;
import java.lang.reflect.Array;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The value of a write of one execution, kept for a read of the next. A reference is the hard case, as each execution makes
 * its own objects. One that the next has made by then is found by its birth. For one that is still to be made, the read
 * gets a look-alike.
 *
 * @param reference the object itself if it outlasts executions, and otherwise a copy of it as it was
 * @param birth the name of a new object, or 0
 */
record GuessedValue(long bits, @Nullable Object reference, long birth) {
    private static final int LONGEST_ARRAY = 1024;

    /** A new object that leads to other new ones gets no copy. */
    static GuessedValue of(Write write, Heap heap) {
        Object reference = write.reference;
        Tracked made = newObject(reference, heap);
        return made == null || reference == null
                ? new GuessedValue(write.bits, reference, 0)
                : new GuessedValue(0, copy(reference, heap), made.birth);
    }

    /** A hash that equal values have in every execution. */
    static long nameOf(Write write, Heap heap) {
        Object reference = write.reference;
        if (reference == null) {
            return write.bits;
        }
        Tracked made = newObject(reference, heap);
        return made != null
                ? made.birth
                : Names.isPrintable(reference) ? reference.hashCode() : System.identityHashCode(reference);
    }

    /** Whether the write, which has this value's name, holds what the look-alike does. */
    boolean looksLike(Write write, Heap heap) {
        Object real = write.reference;
        Object copy = real == null ? null : copy(real, heap);
        if (copy == null || reference == null || copy.getClass() != reference.getClass()) {
            return false;
        } else if (copy.getClass().isArray()) {
            return Objects.deepEquals(copy, reference);
        }
        for (Slot slot : Slot.allOf(copy)) {
            if (!valueIn(copy, slot).equals(valueIn(reference, slot))) {
                return false;
            }
        }
        return true;
    }

    private static Object valueIn(Object object, Slot slot) {
        if (slot.type() != 'L') {
            return RawMemory.bits(object, slot.offset(), RawMemory.sizeOf(slot.type()));
        }
        Object value = RawMemory.reference(object, slot.offset());
        return value != null && Names.isPrintable(value) ? value : (Object) System.identityHashCode(value);
    }

    private static @Nullable Tracked newObject(@Nullable Object reference, Heap heap) {
        Tracked tracked = reference == null || Names.isPrintable(reference) ? null : heap.find(reference);
        return tracked != null && tracked.isNew ? tracked : null;
    }

    private static @Nullable Object copy(Object object, Heap heap) {
        Class<?> element = object.getClass().getComponentType();
        if (element != null) {
            int length = Array.getLength(object);
            if (!element.isPrimitive() || length > LONGEST_ARRAY) {
                return null;
            }
            Object copy = Array.newInstance(element, length);
            System.arraycopy(object, 0, copy, 0, length);
            return copy;
        } else if (object.getClass() != Object.class
                && JdkTable.hidesFields(object.getClass().getName().replace('.', '/'))) {
            return null;
        }
        Object copy = RawMemory.allocate(object.getClass());
        for (Slot slot : Slot.allOf(object)) {
            if (slot.type() != 'L') {
                int size = RawMemory.sizeOf(slot.type());
                RawMemory.putBits(copy, slot.offset(), size, RawMemory.bits(object, slot.offset(), size));
            } else if (newObject(RawMemory.reference(object, slot.offset()), heap) == null) {
                RawMemory.putReference(copy, slot.offset(), RawMemory.reference(object, slot.offset()));
            } else {
                return null;
            }
        }
        return copy;
    }
}
