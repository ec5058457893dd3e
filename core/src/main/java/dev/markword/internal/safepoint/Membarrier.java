package dev.markword.internal.safepoint;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Linux's {@code membarrier(2)}, private expedited. {@code java.lang.foreign} is reached by reflection, so that the
 * engine builds and runs on JDK 17, and only where native access is already enabled, so that the JVM prints no warning.
 */
final class Membarrier {
    private static final long PRIVATE_EXPEDITED = 1 << 3;
    private static final long REGISTER_PRIVATE_EXPEDITED = 1 << 4;
    private static final int FIRST_FINAL_FOREIGN_API = 22;

    /** {@code (long command) -> long}. */
    private static final @Nullable MethodHandle CALL = link();

    static final boolean AVAILABLE = call(REGISTER_PRIVATE_EXPEDITED) && call(PRIVATE_EXPEDITED);

    private Membarrier() {}

    static boolean tryExecute() {
        return call(PRIVATE_EXPEDITED);
    }

    private static boolean call(long command) {
        try {
            return CALL != null && (long) CALL.invokeExact(command) == 0;
        } catch (Throwable e) {
            return false; // the caller falls back on another barrier
        }
    }

    private static @Nullable MethodHandle link() {
        long number = syscallNumber();
        if (number == 0 || Runtime.version().feature() < FIRST_FINAL_FOREIGN_API) {
            return null;
        }
        try {
            Object enabled = Module.class.getMethod("isNativeAccessEnabled").invoke(Membarrier.class.getModule());
            if (!Boolean.TRUE.equals(enabled)) {
                return null;
            }
            MethodHandle withoutFlags = MethodHandles.insertArguments(linkSyscall(), 2, 0L, 0L);
            return MethodHandles.insertArguments(withoutFlags, 0, number);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            return null;
        }
    }

    private static long syscallNumber() {
        if (!"Linux".equals(System.getProperty("os.name"))) {
            return 0;
        }
        return switch (System.getProperty("os.arch", "")) {
            case "amd64" -> 324;
            case "aarch64", "riscv64" -> 283;
            default -> 0;
        };
    }

    /** The C library's {@code long syscall(long number, ...)}, with three further arguments. */
    private static MethodHandle linkSyscall() throws ReflectiveOperationException {
        Class<?> linkerType = foreign("Linker");
        Class<?> optionType = foreign("Linker$Option");
        Class<?> layoutType = foreign("MemoryLayout");
        Class<?> descriptorType = foreign("FunctionDescriptor");

        Object linker = linkerType.getMethod("nativeLinker").invoke(null);
        Object library = linkerType.getMethod("defaultLookup").invoke(linker);
        Optional<?> symbol = (Optional<?>)
                foreign("SymbolLookup").getMethod("find", String.class).invoke(library, "syscall");
        Object cLong = foreign("ValueLayout").getField("JAVA_LONG").get(null);
        Object descriptor = descriptorType
                .getMethod("of", layoutType, layoutType.arrayType())
                .invoke(null, cLong, arrayOf(layoutType, cLong, 4));
        Object variadic = optionType.getMethod("firstVariadicArg", int.class).invoke(null, 1);
        return (MethodHandle) linkerType
                .getMethod("downcallHandle", foreign("MemorySegment"), descriptorType, optionType.arrayType())
                .invoke(linker, symbol.orElseThrow(), descriptor, arrayOf(optionType, variadic, 1));
    }

    private static Class<?> foreign(String name) throws ClassNotFoundException {
        return Class.forName("java.lang.foreign." + name);
    }

    private static Object arrayOf(Class<?> type, Object element, int length) {
        Object array = Array.newInstance(type, length);
        for (int i = 0; i < length; i++) {
            Array.set(array, i, element);
        }
        return array;
    }
}
