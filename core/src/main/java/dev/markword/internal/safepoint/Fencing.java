package dev.markword.internal.safepoint;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Chooses, once per JVM, who pays for the ordering in the handshake: the revoker, or the bias owner. */
public final class Fencing {
    static final String PROPERTY = "markword.fenced";

    /** True if the owner's store is volatile, so that the memory model alone proves the protocol. */
    public static final boolean FENCED = choose(System.getProperty(PROPERTY), System.getProperty("java.vm.name", ""));

    private Fencing() {}

    /** The property can only add the fence. A value that is not plainly "no" adds it, as that is always correct. */
    static boolean choose(@Nullable String property, String vmName) {
        boolean forced =
                property != null && !property.strip().toLowerCase(Locale.ROOT).equals("false");
        boolean hotSpot = vmName.contains("HotSpot") || (vmName.startsWith("OpenJDK") && vmName.endsWith(" VM"));
        return forced || !hotSpot;
    }
}
