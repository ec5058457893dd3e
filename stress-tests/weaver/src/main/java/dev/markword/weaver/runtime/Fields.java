package dev.markword.weaver.runtime;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import org.jspecify.annotations.Nullable;

/**
 * Reference fields by offset, through the JDK's internal {@code Unsafe}. A {@code VarHandle} would need every woven
 * package opened, and is slow where it is no constant.
 */
final class Fields {
    private static final MethodHandle OFFSET;
    private static final MethodHandle GET;
    private static final MethodHandle EXCHANGE;

    static {
        try {
            Lookup key = JdkKey.get();
            Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
            Object unsafe = key.findStatic(type, "getUnsafe", methodType(type)).invoke();
            Class<?> any = Object.class;
            OFFSET = key.bind(unsafe, "objectFieldOffset", methodType(long.class, Class.class, String.class));
            GET = key.bind(unsafe, "getReference", methodType(any, any, long.class));
            EXCHANGE = key.bind(unsafe, "compareAndExchangeReference", methodType(any, any, long.class, any, any));
        } catch (Throwable e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    private Fields() {}

    static long offset(Class<?> declaring, String name) {
        try {
            return (long) OFFSET.invokeExact(declaring, name);
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }

    static @Nullable Object getPlain(Object holder, long offset) {
        try {
            return (Object) GET.invokeExact(holder, offset);
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }

    /** Returns what the field held. */
    static @Nullable Object exchangeVolatile(Object holder, long offset, @Nullable Object expected, Object value) {
        try {
            return (Object) EXCHANGE.invokeExact(holder, offset, expected, value);
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }
}
