package dev.markword.explorer.heap;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The JDK's internal {@code Unsafe}, which the agent has opened to the explorer. A null base means an address. */
public final class RawMemory {
    private static final MethodHandle GET_BYTE = getter("getByte", byte.class);
    private static final MethodHandle GET_SHORT = getter("getShort", short.class);
    private static final MethodHandle GET_INT = getter("getInt", int.class);
    private static final MethodHandle GET_LONG = getter("getLong", long.class);
    private static final MethodHandle GET_REFERENCE = getter("getReference", Object.class);
    private static final MethodHandle PUT_BYTE = setter("putByte", byte.class);
    private static final MethodHandle PUT_SHORT = setter("putShort", short.class);
    private static final MethodHandle PUT_INT = setter("putInt", int.class);
    private static final MethodHandle PUT_LONG = setter("putLong", long.class);
    private static final MethodHandle PUT_REFERENCE = setter("putReference", Object.class);
    private static final MethodHandle COMPARE_AND_SET =
            find("compareAndSetLong", Object.class, long.class, long.class, long.class);

    private static final MethodHandle NEEDS_INITIALIZING = find("shouldBeInitialized", Class.class);
    private static final int REFERENCE_SIZE = (int) ask("arrayIndexScale", Class.class, Object[].class);
    private static final long NARROW_ARRAY_BASE = ask("arrayBaseOffset", Class.class, int[].class);
    private static final long WIDE_ARRAY_BASE = ask("arrayBaseOffset", Class.class, long[].class);

    private static final long HASH_MASK = Integer.MAX_VALUE;
    private static final int HASH_SHIFT = findHashShift();

    private RawMemory() {}

    /** The bytes of a value whose type is given as in a descriptor. */
    public static int sizeOf(char type) {
        return switch (type) {
            case 'Z', 'B' -> 1;
            case 'C', 'S' -> 2;
            case 'I', 'F' -> 4;
            case 'J', 'D' -> 8;
            default -> REFERENCE_SIZE;
        };
    }

    public static char typeOf(Class<?> type) {
        return type.isPrimitive() ? type.descriptorString().charAt(0) : 'L';
    }

    public static long elementOffset(char type, int index) {
        int size = sizeOf(type);
        return (size == Long.BYTES ? WIDE_ARRAY_BASE : NARROW_ARRAY_BASE) + (long) index * size;
    }

    /** With those that reflection hides. */
    static Field[] fieldsOf(Class<?> type) {
        try {
            Method declared = Class.class.getDeclaredMethod("getDeclaredFields0", boolean.class);
            declared.setAccessible(true);
            return (Field[]) declared.invoke(type, false);
        } catch (InvocationTargetException e) {
            throw unchecked(Objects.requireNonNullElse(e.getCause(), e));
        } catch (ReflectiveOperationException e) {
            throw unchecked(e);
        }
    }

    /** Makes an object without a constructor. */
    public static Object allocate(Class<?> type) {
        try {
            Object unsafe = unsafe();
            return unsafe.getClass().getMethod("allocateInstance", Class.class).invoke(unsafe, type);
        } catch (ReflectiveOperationException e) {
            throw unchecked(e);
        }
    }

    /** It holds while the class is being initialized too. */
    public static boolean needsInitializing(Class<?> type) {
        try {
            return (boolean) NEEDS_INITIALIZING.invokeExact(type);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    static long offsetOf(Field field) {
        return ask(
                Modifier.isStatic(field.getModifiers()) ? "staticFieldOffset" : "objectFieldOffset",
                Field.class,
                field);
    }

    /** Returns the bits, sign-extended. */
    public static long bits(@Nullable Object base, long offset, int size) {
        try {
            return switch (size) {
                case 1 -> (byte) GET_BYTE.invokeExact(base, offset);
                case 2 -> (short) GET_SHORT.invokeExact(base, offset);
                case 4 -> (int) GET_INT.invokeExact(base, offset);
                default -> (long) GET_LONG.invokeExact(base, offset);
            };
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    public static void putBits(@Nullable Object base, long offset, int size, long bits) {
        try {
            switch (size) {
                case 1 -> {
                    PUT_BYTE.invokeExact(base, offset, (byte) bits);
                }
                case 2 -> {
                    PUT_SHORT.invokeExact(base, offset, (short) bits);
                }
                case 4 -> {
                    PUT_INT.invokeExact(base, offset, (int) bits);
                }
                default -> {
                    PUT_LONG.invokeExact(base, offset, bits);
                }
            }
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    public static @Nullable Object reference(@Nullable Object base, long offset) {
        try {
            return (Object) GET_REFERENCE.invokeExact(base, offset);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    public static void putReference(@Nullable Object base, long offset, @Nullable Object reference) {
        try {
            PUT_REFERENCE.invokeExact(base, offset, reference);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    /**
     * Gives a new object its identity hash, by writing it into the mark word. So all code, explored or not, sees the
     * same hash, and sees it again in another JVM. An object that is locked or hashed already is left alone.
     */
    public static void stampHash(Object object, long entropy) {
        boolean unused = setHash(object, (int)
                Math.max(1, ((entropy ^ entropy >>> 29) * (entropy << 1 | 1) * 0x9E3779B97F4A7C15L) >>> 33));
    }

    /** Returns whether the object has taken the hash, which has 31 bits. */
    static boolean setHash(Object object, int hash) {
        long word = bits(object, 0, Long.BYTES);
        try {
            return HASH_SHIFT > 0
                    && hash != 0
                    && (word & 0b111) == 0b001
                    && (word >>> HASH_SHIFT & HASH_MASK) == 0
                    && (boolean) COMPARE_AND_SET.invokeExact(object, 0L, word, word | (long) hash << HASH_SHIFT);
        } catch (Throwable e) {
            throw unchecked(e);
        }
    }

    private static int findHashShift() {
        Object probe = new Object();
        int hash = System.identityHashCode(probe);
        long word = bits(probe, 0, Long.BYTES);
        for (int shift = 3; shift < Integer.SIZE; shift++) {
            if ((word >>> shift & HASH_MASK) == hash) {
                return shift;
            }
        }
        return 0;
    }

    private static MethodHandle getter(String name, Class<?> type) {
        return find(name, Object.class, long.class).asType(methodType(type, Object.class, long.class));
    }

    private static MethodHandle setter(String name, Class<?> type) {
        return find(name, Object.class, long.class, type);
    }

    private static MethodHandle find(String name, Class<?>... parameters) {
        try {
            return MethodHandles.lookup()
                    .unreflect(unsafe().getClass().getMethod(name, parameters))
                    .bindTo(unsafe());
        } catch (ReflectiveOperationException e) {
            throw unchecked(e);
        }
    }

    private static long ask(String name, Class<?> parameter, Object argument) {
        try {
            Object unsafe = unsafe();
            return ((Number) unsafe.getClass().getMethod(name, parameter).invoke(unsafe, argument)).longValue();
        } catch (ReflectiveOperationException e) {
            throw unchecked(e);
        }
    }

    private static Object unsafe() throws ReflectiveOperationException {
        return Class.forName("jdk.internal.misc.Unsafe").getMethod("getUnsafe").invoke(null);
    }

    private static RuntimeException unchecked(Throwable e) {
        if (e instanceof Error error) {
            throw error;
        }
        return new IllegalStateException("the JDK's Unsafe is not as the explorer expects", e);
    }
}
