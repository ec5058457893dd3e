package dev.markword.hotspot.jvm;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.markword.hotspot.InvalidInputException;
import dev.markword.hotspot.word.WordLayout;
import java.lang.management.ManagementFactory;
import java.util.Optional;
import org.openjdk.jol.vm.VM;

/** What the running JVM says of itself. A {@link Task} asks, since a flag may have been ignored. */
public final class JvmFacts {
    /** The one release whose thin words stay in place while the hash is still at bit 8. */
    private static final int IN_BETWEEN_RELEASE = 23;

    private JvmFacts() {}

    public static String name() {
        return "JDK " + System.getProperty("java.version");
    }

    /** Whether the JVM knows this flag. */
    public static boolean has(String flag) {
        return valueOf(flag).isPresent();
    }

    /** Whether the JVM knows this boolean flag, and it is on. */
    public static boolean isOn(String flag) {
        return valueOf(flag).map(Boolean::parseBoolean).orElse(false);
    }

    private static Optional<String> valueOf(String flag) {
        try {
            HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return Optional.of(hotSpot.getVMOption(flag).getValue());
        } catch (IllegalArgumentException unknownFlag) {
            return Optional.empty();
        }
    }

    public static WordLayout wordLayout() {
        int release = Runtime.version().feature();
        if (release == IN_BETWEEN_RELEASE || VM.current().addressSize() != Long.BYTES) {
            throw new InvalidInputException("the mark word of " + name() + " on " + System.getProperty("os.arch")
                    + " has a layout that cannot be traced; give a 64-bit JDK 17 or 25");
        }
        if (release < IN_BETWEEN_RELEASE) {
            return WordLayout.BITS_64;
        }
        return isOn("UseCompactObjectHeaders") ? WordLayout.COMPACT : WordLayout.JDK_25;
    }
}
