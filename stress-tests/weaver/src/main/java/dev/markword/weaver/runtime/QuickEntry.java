package dev.markword.weaver.runtime;

import static java.lang.invoke.MethodType.methodType;

import dev.markword.MarkWordLock;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.function.Predicate;

/**
 * The engine's fast path alone. The agent must know of each entry that may block, so it cannot just call {@code lock}.
 * Nor can it begin with {@code tryLock}: once that has failed on a saturated lock, every exit of the class fences.
 */
final class QuickEntry {
    private static final Predicate<MarkWordLock> ENTER = find();

    private QuickEntry() {}

    /** A failure has no effect, and does not mean that the lock is held. */
    static boolean tryEnter(MarkWordLock lock) {
        return ENTER.test(lock);
    }

    /** The JDK makes a class that calls the private method directly. An engine that the program brings may not allow that. */
    @SuppressWarnings("unchecked")
    private static Predicate<MarkWordLock> find() {
        try {
            Lookup engine = MethodHandles.privateLookupIn(MarkWordLock.class, MethodHandles.lookup());
            MethodHandle fastPath = engine.findVirtual(MarkWordLock.class, "enterFast", methodType(boolean.class));
            return (Predicate<MarkWordLock>) LambdaMetafactory.metafactory(
                            engine,
                            "test",
                            methodType(Predicate.class),
                            fastPath.type().erase(),
                            fastPath,
                            fastPath.type())
                    .getTarget()
                    .invokeExact();
        } catch (ReflectiveOperationException | LambdaConversionException moduleOrOtherRelease) {
            return MarkWordLock::tryLock;
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }
}
