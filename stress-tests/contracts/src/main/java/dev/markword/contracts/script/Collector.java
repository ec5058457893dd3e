package dev.markword.contracts.script;

import dev.markword.harness.TimeShare;
import dev.markword.runner.api.Paths;
import java.lang.ref.WeakReference;

/**
 * Runs the garbage collector in the middle of a scene. A collection takes as long as dozens of scenes, and what it
 * breaks it breaks every time, so it gets a share of the time and the scenes in between go without.
 */
public final class Collector {
    /** Counted only if a weak reference was cleared, as a JVM may ignore the request. */
    public static final String PATH = "collected";

    private final TimeShare share = new TimeShare(2);

    public void runIfDue() {
        share.takeIfDue(() -> {
            WeakReference<Object> garbage = new WeakReference<>(new Object());
            System.gc();
            if (garbage.refersTo(null)) {
                Paths.reached(PATH);
            }
        });
    }
}
