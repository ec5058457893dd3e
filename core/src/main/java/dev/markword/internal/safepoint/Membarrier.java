package dev.markword.internal.safepoint;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Array;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Linux's {@code membarrier(2)}, private expedited. {@code java.lang.foreign} is reached by reflection, so that the
 * engine builds and runs on JDK 17, and only where native access is already enabled, so that the JVM prints no warning.
 *
 * <p>The call interrupts only the processors that run a thread of this process. For a thread that is just being
 * switched in or out it relies on two full barriers in the scheduler. The second is up to the architecture, and the
 * call succeeds without it. The kernel's {@code Documentation/scheduler/membarrier.rst} says where each has it: x86 in
 * {@code switch_mm}, arm64 in {@code switch_to}, and RISC-V in {@code membarrier_arch_switch_mm}, since Linux 6.9.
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
        if (Runtime.version().feature() < FIRST_FINAL_FOREIGN_API) {
            return null;
        }
        try {
            Object enabled = Module.class.getMethod("isNativeAccessEnabled").invoke(Membarrier.class.getModule());
            long number = syscallNumber(
                    System.getProperty("os.name", ""),
                    System.getProperty("os.arch", ""),
                    System.getProperty("os.version", ""));
            if (number == 0 || !Boolean.TRUE.equals(enabled)) {
                return null;
            }
            MethodHandle withoutFlags = MethodHandles.insertArguments(linkSyscall(), 2, 0L, 0L);
            return MethodHandles.insertArguments(withoutFlags, 0, number);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
            return null;
        }
    }

    /** Zero where the call is not known to be a barrier. A kernel before 4.14 refuses the commands by itself. */
    static long syscallNumber(String system, String architecture, String release) {
        if (!system.equals("Linux")) {
            return 0;
        }
        return switch (architecture) {
            case "amd64" -> 324;
            case "aarch64" -> 283;
            case "riscv64" -> isAtLeast(release, 6, 9) ? 283 : 0;
            default -> 0;
        };
    }

    private static boolean isAtLeast(String release, int major, int minor) {
        Matcher numbers = Pattern.compile("(\\d{1,6})\\.(\\d{1,6})").matcher(release);
        if (!numbers.lookingAt()) {
            return false;
        }
        int[] found = {Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2))};
        return Arrays.compare(found, new int[] {major, minor}) >= 0;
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
