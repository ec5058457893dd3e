package dev.markword.internal.monitor;

import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/**
 * The fields of a {@link Monitor} that every change of owner writes. A class of their own keeps them side by side, and
 * so as a rule on one cache line.
 *
 * <p>The superclass is no more than the owner field. It is the one that thread dumps and the JVM's deadlock detector
 * read from the object that a thread is parked on.
 */
@SuppressWarnings("serial") // never serialized
abstract class MonitorHead extends AbstractOwnableSynchronizer {
    static final int FREE = 0;
    static final int HELD = 1;

    /** Held, and a thread that has failed to take it relies on the exit to look at the queue again. */
    static final int ALERTED = 2;

    /** Like {@link #ALERTED}, but held only for a look at the queue, by a thread that may be about to give up. */
    static final int PASSING = 3;

    /** In three of {@link Monitor}'s Dekker pairs. Its loads stay volatile since a failed try may end on one, with no CAS. */
    volatile int locked;

    /** Negative once deflated. Its updates also carry a hasher's word to the deflater; a weaker atomic is no cheaper. */
    volatile int pins;

    /** Guarded by the monitor. */
    int holds;

    /** How often it has been taken. Written by the owner; a benign race, as it only paces those who spin. */
    int turns;

    /** The owner, where it may have had no stack left to call the superclass's setter. Guarded by the monitor. */
    @Nullable
    Thread unlistedOwner;
}
