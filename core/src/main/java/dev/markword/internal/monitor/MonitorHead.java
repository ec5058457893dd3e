package dev.markword.internal.monitor;

import java.util.concurrent.locks.AbstractOwnableSynchronizer;

/**
 * The fields of a {@link Monitor} that every change of owner writes. A class of their own keeps them side by side, and
 * so as a rule on one cache line.
 *
 * <p>The superclass is no more than the owner field. It is the one that thread dumps and the JVM's deadlock detector
 * read from the object that a thread is parked on.
 */
@SuppressWarnings("serial") // never serialized
abstract class MonitorHead extends AbstractOwnableSynchronizer {
    volatile int locked;

    /** Negative once deflated. */
    volatile int pins;

    /** Guarded by the monitor. */
    int holds;

    /** How often it has been taken. Written by the owner; a benign race, as it only paces those who spin. */
    int turns;
}
