package dev.markword.weaver.runtime;

import static java.lang.invoke.MethodType.methodType;

import dev.markword.MarkWordLock;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import org.jspecify.annotations.Nullable;

/** Reaches methods of {@link MarkWordLock} that are no part of its API. The JDK makes a class that calls one directly. */
final class EngineMethods {
    private EngineMethods() {}

    /** Returns an instance of a functional interface, or null if the program brings an engine that does not allow it. */
    static @Nullable Object implement(Class<?> type, String abstractMethod, String engineMethod) {
        try {
            Lookup engine = MethodHandles.privateLookupIn(MarkWordLock.class, MethodHandles.lookup());
            MethodHandle target = engine.unreflect(MarkWordLock.class.getDeclaredMethod(engineMethod));
            return LambdaMetafactory.metafactory(
                            engine,
                            abstractMethod,
                            methodType(type),
                            target.type().erase(),
                            target,
                            target.type())
                    .getTarget()
                    .invoke();
        } catch (ReflectiveOperationException | LambdaConversionException moduleOrOtherRelease) {
            return null;
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }
}
