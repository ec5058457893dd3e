package dev.markword.explorer.blocking;

import dev.markword.explorer.model.Observer;
import dev.markword.explorer.model.View;
import dev.markword.explorer.progress.Clock;
import dev.markword.explorer.progress.Pace;
import dev.markword.explorer.progress.Progress;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Resource;
import dev.markword.explorer.search.Threads;
import dev.markword.explorer.witness.WitnessStep;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A thread of one execution. */
public final class Strand implements Progress.Peer {

    public final int index;
    public final Observer observer;
    public final Pace pace;
    public String name;

    /** The index of the thread that started it, or -1. */
    public int starter = -1;

    /** Its innermost place in code outside the JDK. */
    public Site at = Site.NOWHERE;

    /** Whether its thread ends with it. That of an actor goes on to other samples or tests, unless it is a main's. */
    public boolean isMortal;

    /** Its present step is a harness's. */
    public boolean backstage;

    /** Its present step is of a harness that orders nothing. */
    public boolean unordered;

    /** How many objects it has made, and random numbers drawn. */
    public int births;

    public int draws;

    /** What {@code Hooks.compared} was at its last turn of a loop that waits. */
    public int compared;

    final Baton baton;

    /** Where the test started it, or null if it is an actor. */
    final @Nullable Site startedAt;

    Event next;
    int steps;

    /** The time of the last step that it has taken. No two steps have the same. */
    int lastTaken;

    /** It knows the ends of the other threads before this index. */
    int endsKnown;

    long lastRan;
    boolean done;

    /** What it is waiting for, if anything. */
    @Nullable
    Wait wait;

    /** When its present wait began. */
    long waitsSince;

    /** Its present wait has a timeout, however long. */
    boolean timed;

    boolean timeoutIsShort;

    /** Its last wait ended because its time was up. */
    boolean ranOutOfTime;

    /** The lock that it is waiting for. */
    @Nullable
    PrimitiveLock entering;

    /** How many holds it has of primitive read locks. */
    int readLocks;

    /** The test could tell how it waits, so it may not wait in a primitive. */
    boolean isWatched;

    boolean hasWaitedInPrimitive;

    boolean permit;
    boolean interrupted;
    View permitView = View.EMPTY;

    /** The steps that have given it its permit, or have last notified it. */
    View permittedBy = View.EMPTY;

    View notifiedBy = View.EMPTY;
    View interruptView = View.EMPTY;
    View endView = View.EMPTY;

    /**
     * A wait ends once its condition holds or its deadline has passed, and the monitor, if it names one, is free.
     *
     * @param kind null for a wait of the explorer's own, such as the arbiter's
     * @param cause the steps without which its condition would not hold, or null if it is no wait for a signal
     */
    record Wait(
            WitnessStep.@Nullable Kind kind,
            @Nullable Object subject,
            BooleanSupplier until,
            long deadline,
            ModelledMonitors.@Nullable Monitor monitor,
            @Nullable Supplier<View> cause) {
        Wait(WitnessStep.@Nullable Kind kind, @Nullable Object subject, BooleanSupplier until, long deadline) {
            this(kind, subject, until, deadline, null, null);
        }
    }

    Strand(int index, String name, Baton baton, @Nullable Site startedAt, int patience) {
        this.index = index;
        this.name = name;
        this.baton = baton;
        this.startedAt = startedAt;
        isMortal = startedAt != null;
        observer = new Observer(index);
        pace = new Pace(patience);
        next = new Event(index, 0, Site.NOWHERE.id, null, 0);
    }

    public Thread thread() {
        return baton.thread;
    }

    /** Its place in a set of threads. One of a crowd has none. */
    public long bit() {
        return index < Threads.FEW ? 1L << index : 0;
    }

    /** How many steps it has come to. */
    public int steps() {
        return steps;
    }

    /** As in {@code CRC32.update at Sums.java:12}. */
    public String place() {
        return at.place();
    }

    /** Describes its next step. */
    public Event event(int site, @Nullable Resource resource, int traits) {
        observer.reach(lastTaken);
        return new Event(index, observer.time() + 1, site, resource, traits);
    }

    /** Its steps so far, and all that they know. */
    View past() {
        observer.reach(lastTaken);
        return observer.snapshot();
    }

    /** What has ended its wait, unless an interrupt or the clock might have done as well. */
    View causeOfWaking(long now) {
        Wait waiting = wait;
        return waiting == null || waiting.cause == null || interrupted || timeoutIsShort || waiting.deadline <= now
                ? View.EMPTY
                : waiting.cause.get();
    }

    /** Whether its last wait was so short that it may have been held up instead. */
    boolean hasWaitedBriefly(Clock clock) {
        return clock.isShort(clock.now() - waitsSince);
    }

    /** Whether it waits, but not for a signal that has yet to come. */
    boolean contends(long now) {
        Wait waiting = wait;
        return waiting != null && (waiting.cause == null || waiting.deadline <= now || waiting.until.getAsBoolean());
    }

    /** The source of a happens-before edge. */
    View release() {
        return unordered ? View.EMPTY : observer.release();
    }

    void acquire(View view) {
        if (!unordered) {
            observer.acquire(view);
        }
    }

    @Override
    public Pace pace() {
        return pace;
    }

    @Override
    public long deadline() {
        return wait == null ? Clock.NEVER : wait.deadline;
    }

    @Override
    public boolean hasShortTimeout() {
        return timeoutIsShort;
    }

    @Override
    public boolean canRun(long now) {
        Wait waiting = wait;
        return !done
                && (waiting == null
                        || ((waiting.monitor == null || waiting.monitor.isFree())
                                && (waiting.deadline <= now || waiting.until.getAsBoolean())));
    }
}
