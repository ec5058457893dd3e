package dev.markword.weaver.contention;

import jdk.jfr.FlightRecorder;
import org.jspecify.annotations.Nullable;

/** Begins the agent's flight recorder event. Its class is not loaded until the JVM has started a recording. */
public final class FlightRecording {
    private static final boolean PRESENT =
            ModuleLayer.boot().findModule("jdk.jfr").isPresent();

    private FlightRecording() {}

    /** An event that has begun. The method is {@code jdk.jfr.Event}'s, which this JVM may not have. */
    public interface Entry {
        void commit();
    }

    /** Returns null if no recording wants the event. */
    public static @Nullable Entry beginEntry(Object object, Object lock) {
        try {
            return PRESENT && FlightRecorder.isInitialized() ? MonitorEnterEvent.beginIfEnabled(object, lock) : null;
        } catch (LinkageError | SecurityException e) {
            return null; // the event is lost, and the program goes on
        }
    }
}
