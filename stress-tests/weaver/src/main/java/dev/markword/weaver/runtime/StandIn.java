package dev.markword.weaver.runtime;

import java.lang.invoke.VarHandle;

/**
 * Carries the slot for an object that cannot be given one. It replaces the {@code new Object()} of a private monitor,
 * and is no larger. One more stands beside the {@code Class} object of each woven class.
 */
public final class StandIn {
    static final Slot SLOT = new Slot(Fields.offset(StandIn.class, "slot"), null, false);

    /** At first the class whose {@code LockClass} the lock will have. */
    @SuppressWarnings("unused") // through SLOT
    private transient Object slot;

    StandIn(Class<?> owner) {
        slot = owner;
    }

    public static Object newMonitor(Class<?> owner) {
        StandIn monitor = new StandIn(owner);
        VarHandle.storeStoreFence(); // as for a final field: its owner may be published through a race
        return monitor;
    }
}
