package dev.markword.internal.events;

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

    private FlightEvents() {}

    public static Span revocation(String lockClass, boolean own) {
        return isOn() ? Recorded.revocation(lockClass, own) : Span.NONE;
    }

    public static Span bulkOperation(String lockClass, boolean revoke, int threads) {
        return isOn() ? Recorded.bulkOperation(lockClass, revoke, threads) : Span.NONE;
    }

    public static Span safepoint(int threads) {
        return isOn() ? Recorded.safepoint(threads) : Span.NONE;
    }

    public static Span inflation(String lockClass, Enum<?> cause) {
        return isOn() ? Recorded.inflation(lockClass, cause.name()) : Span.NONE;
    }

    private static boolean isOn() {
        return PRESENT && FlightRecorder.isInitialized();
    }
}
