package dev.markword.internal.safepoint;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Chooses, once per JVM, who pays for the ordering in the handshake: the revoker, or the bias owner. */
public final class Fencing {
    static final String PROPERTY = "markword.fenced";

    /** True if the owner's store is volatile, so that the memory model alone proves the protocol. */
    public static final boolean FENCED = choose(
            System.getProperty(PROPERTY),
            System.getProperty("java.vm.name", ""),
            System.getProperty("java.vm.version", ""));

    private Fencing() {}

    /** The property can only add the fence. A value that is not plainly "no" adds it, as that is always correct. */
    static boolean choose(@Nullable String property, String vmName, String vmVersion) {
        boolean forced =
                property != null && !property.strip().toLowerCase(Locale.ROOT).equals("false");
        boolean hotSpot = vmName.contains("HotSpot") || (vmName.startsWith("OpenJDK") && vmName.endsWith(" VM"));
        boolean otherCompiler = vmVersion.contains("jvmci"); // GraalVM: the assumption is about C1 and C2
        return forced || !hotSpot || otherCompiler;
    }
}
