package dev.markword.explorer.heap;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The objects that are made before a second thread starts. A set-up may make millions, and the race touches few, so they
 * are only listed. An object's identity hash is its index in the list, scrambled.
 */
final class Nursery {
    private static final int MASK = Integer.MAX_VALUE;
    private static final int ODD = 0x9E3779B1;

    /** Times {@link #ODD}, it gives 1. */
    private static final int INVERSE = 0x0E8B2F51;

    private final int salt;
    private @Nullable Object[] objects = new Object[16];
    private boolean[] frozen = new boolean[16];
    private int count;

    Nursery(long seed) {
        salt = (int) (((seed + 1) * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
    }

    /** Returns false for an object that cannot be given its hash. */
    boolean add(Object object) {
        if (count == objects.length) {
            objects = Arrays.copyOf(objects, 4 * count);
            frozen = Arrays.copyOf(frozen, 4 * count);
        }
        int mixed = ((count + salt) * ODD) & MASK;
        int hash = ((mixed ^ mixed >>> Short.SIZE) * ODD) & MASK;
        boolean stamped = RawMemory.setHash(object, hash);
        objects[count++] = stamped ? object : null;
        return stamped;
    }

    /** Returns -1 for an object that is not here. */
    @SuppressWarnings("ReferenceEquality")
    int indexOf(Object object) {
        int mixed = (System.identityHashCode(object) * INVERSE) & MASK;
        int index = ((mixed ^ mixed >>> Short.SIZE) * INVERSE - salt) & MASK;
        return index < count && objects[index] == object ? index : -1;
    }

    @Nullable
    Object at(int index) {
        return objects[index];
    }

    int size() {
        return count;
    }

    void freeze(int index) {
        frozen[index] = true;
    }

    boolean isFrozen(int index) {
        return frozen[index];
    }
}
