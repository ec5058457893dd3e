package dev.markword.internal.events;

import dev.markword.internal.safepoint.Headroom;
import jdk.jfr.FlightRecorder;

/**
 * Begins flight recorder events. Until a recording has been started in this JVM, that is one load and a branch, and no
 * event class is loaded. Without the module {@code jdk.jfr} it is nothing at all.
 */
public final class FlightEvents {
    private static final boolean PRESENT = ModuleLayer.boot()
            .findModule("jdk.jfr")
            .filter(FlightEvents.class.getModule()::canRead)
            .isPresent();

    /** Publishes the loading of the event classes. It is written once. */
    private static volatile boolean loaded;

    private FlightEvents() {}

    public static Span revocation(String lockClass, boolean own) {
        return isOn() && load() ? Recorded.revocation(lockClass, own) : Span.NONE;
    }

    /** This and {@link #safepoint} begin under a latch, where no class is loaded. A revocation has begun before. */
    public static Span bulkOperation(String lockClass, boolean revoke, int threads) {
        return loaded ? Recorded.bulkOperation(lockClass, revoke, threads) : Span.NONE;
    }

    public static Span safepoint(int threads) {
        return loaded ? Recorded.safepoint(threads) : Span.NONE;
    }

    public static Span inflation(String lockClass, Enum<?> cause) {
        return isOn() && load() ? Recorded.inflation(lockClass, cause.name()) : Span.NONE;
    }

    public static boolean isOn() {
        return PRESENT && FlightRecorder.isInitialized();
    }

    /** Events that cannot be loaded are lost, and the lock goes on. */
    private static boolean load() {
        if (!loaded) {
            try {
                Headroom.requireToLink();
                Recorded.preload();
                loaded = true;
            } catch (VirtualMachineError | LinkageError | SecurityException e) {
                return false;
            }
        }
        return true;
    }
}
