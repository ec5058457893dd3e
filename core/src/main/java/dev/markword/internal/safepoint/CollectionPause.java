package dev.markword.internal.safepoint;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * The heavy barrier that needs no permission, for a security manager that comes after {@link Fencing} has chosen. Each
 * of HotSpot's collectors stops all threads between the birth of an object and the finding that it is garbage.
 */
final class CollectionPause {
    private static final int GARBAGE_BYTES = 1 << 16;
    private static final int GARBAGE_PER_WITNESS = 256;

    /** Keeps the compiler from leaving the allocation out. */
    @SuppressWarnings("UnusedVariable")
    private static volatile byte @Nullable [] garbage;

    /** A hint, volatile only so that every thread sees it in the end. */
    static volatile boolean wasNeeded;

    private CollectionPause() {}

    static void await() {
        wasNeeded = true;
        WeakReference<Object> witness = new WeakReference<>(new Object());
        System.gc();
        for (int made = 1; !witness.refersTo(null); made++) { // explicit collections may be disabled
            garbage = new byte[GARBAGE_BYTES];
            if (made % GARBAGE_PER_WITNESS == 0 && !witness.refersTo(null)) {
                witness = new WeakReference<>(new Object()); // young collections leave one that has been promoted
            }
        }
        garbage = null;
    }
}
