package dev.markword.weaver.runtime;

import static java.lang.invoke.MethodType.methodType;

import dev.markword.MarkWordLock;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;

/**
 * The engine's fast path alone. The agent must know of each entry that may block, so it cannot just call {@code lock}.
 * Nor can it begin with {@code tryLock}: once that has failed on a saturated lock, every exit of the class fences.
 */
final class QuickEntry {
    private static final MethodHandle ENTER = find();

    private QuickEntry() {}

    /** A failure has no effect, and does not mean that the lock is held. */
    static boolean tryEnter(MarkWordLock lock) {
        try {
            return (boolean) ENTER.invokeExact(lock);
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }

    private static MethodHandle find() {
        try {
            return MethodHandles.privateLookupIn(MarkWordLock.class, MethodHandles.lookup())
                    .findVirtual(MarkWordLock.class, "enterFast", methodType(boolean.class));
        } catch (ReflectiveOperationException e) {
            return Handles.own(MethodHandles.lookup(), "tryLock");
        }
    }

    /** For an engine that the program brings, as a module or from another release. */
    @SuppressWarnings("UnusedMethod") // ENTER
    private static boolean tryLock(MarkWordLock lock) {
        return lock.tryLock();
    }
}
