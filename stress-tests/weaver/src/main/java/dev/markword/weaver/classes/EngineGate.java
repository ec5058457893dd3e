package dev.markword.weaver.classes;

import org.jspecify.annotations.Nullable;

/** Settles a race, once: either an object goes on the engine, or a class that cannot dispatch is loaded. Never both. */
public final class EngineGate {
    private static boolean passed;
    private static @Nullable String whyClosed;

    private EngineGate() {}

    /** Returns null if objects may go on the engine, now and for good, or else why none may. */
    public static synchronized @Nullable String tryPass() {
        passed = whyClosed == null;
        return whyClosed;
    }

    /** Returns false if it is too late. */
    public static synchronized boolean tryClose(String reason) {
        if (!passed && whyClosed == null) {
            whyClosed = reason;
        }
        return !passed;
    }

    public static synchronized @Nullable String whyClosed() {
        return whyClosed;
    }
}
