package dev.markword.internal.safepoint;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Chooses, once per JVM, who pays for the ordering in the handshake: the revoker, or the bias owner. The owner does,
 * unless the argument in {@link Safepoint} has been made for this JVM, its compilers and its processor.
 */
public final class Fencing {
    static final String PROPERTY = "markword.fenced";

    /** True if the owner's store is volatile, so that the memory model alone proves the protocol. */
    public static final boolean FENCED = chooseForThisJvm();

    private Fencing() {}

    /**
     * What the choice depends on.
     *
     * @param guarded whether a security manager is installed, which may refuse the cheap barriers
     */
    record Platform(String vmName, String vmVersion, String architecture, boolean guarded) {
        /** With HotSpot's own compilers. Elsewhere nothing says that a stack trace is a barrier. */
        boolean isHotSpot() {
            boolean named = vmName.contains("HotSpot") || (vmName.startsWith("OpenJDK") && vmName.endsWith(" VM"));
            return named && !vmVersion.contains("jvmci");
        }

        /** The model of the handshake has x86-64's store buffers, and Zero's interpreter is up to a C++ compiler. */
        boolean isArguedFor() {
            return (architecture.equals("amd64") || architecture.equals("x86_64")) && !vmName.contains("Zero");
        }
    }

    /** A value that is not plainly "false" adds the fence, as that is always correct. */
    static boolean choose(@Nullable String property, Platform platform) {
        if (!platform.isHotSpot()) {
            return true;
        }
        if (property != null) {
            return !property.strip().toLowerCase(Locale.ROOT).equals("false");
        }
        return platform.guarded() || !platform.isArguedFor();
    }

    @SuppressWarnings("removal") // null on the JDKs that have no security manager
    private static boolean chooseForThisJvm() {
        try {
            return choose(
                    System.getProperty(PROPERTY),
                    new Platform(
                            System.getProperty("java.vm.name", ""),
                            System.getProperty("java.vm.version", ""),
                            System.getProperty("os.arch", ""),
                            System.getSecurityManager() != null));
        } catch (SecurityException e) {
            return true;
        }
    }
}
