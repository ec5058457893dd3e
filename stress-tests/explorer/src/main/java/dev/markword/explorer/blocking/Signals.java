package dev.markword.explorer.blocking;

import dev.markword.explorer.model.View;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Choice;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Resource;
import dev.markword.explorer.witness.Step;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one thread can do to another, or learn of it: start, join, park, unpark, sleep and interrupt. */
public final class Signals {
    static final long UNTIMED = Long.MAX_VALUE;

    private static final int LOOKS = Event.READS | Event.IN_ORDER;
    private static final int CHANGES = LOOKS | Event.WRITES;
    private static final Pattern NUMBERED_BY_THE_JVM = Pattern.compile("Thread-\\d+|");

    private final Scheduler scheduler;

    /** Each thread's life, permit and interrupt status are one part of it. */
    private final Resource states = new Resource();

    public Signals(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    /** Returns null for a thread that has no part in this execution. */
    @SuppressWarnings("ReferenceEquality") // a test's thread may override equals
    public @Nullable Strand strandOf(@Nullable Object thread) {
        for (int i = 0; i < scheduler.strands.size(); i++) {
            if (scheduler.strands.get(i).thread() == thread) {
                return scheduler.strands.get(i);
            }
        }
        return null;
    }

    /** This is no point to switch threads at, because the caller may hold the thread's real monitor. */
    public Strand start(Thread thread, boolean interrupted) {
        if (strandOf(thread) != null) {
            throw new IllegalThreadStateException();
        }
        Strand self = scheduler.current();
        String name = thread.getName();
        name = NUMBERED_BY_THE_JVM.matcher(name).matches() ? "thread-" + scheduler.strands.size() : name;
        for (Strand other : scheduler.strands) {
            name = other.name.equals(name) ? name + "-" + scheduler.strands.size() : name;
        }
        scheduler.journal.note(self, Step.Kind.START, null, name);
        // What a thread of the harness starts from inside the JDK, as a pool's worker does, is the harness's too.
        Site start = self.at.origin.isJdk() && self.startedAt != null ? self.startedAt : self.at;
        Strand started = scheduler.fork(name, new Baton(thread, false), start);
        started.interrupted = interrupted;
        scheduler.taking(event(started, CHANGES));
        return started;
    }

    /** The current thread, which the test started, is about to end. */
    public void exit() {
        step(scheduler.current(), CHANGES);
    }

    public boolean isAlive(Strand other) {
        step(other, LOOKS);
        return observeLife(other);
    }

    /** An actor's thread goes on to other samples, so it is never seen to end. */
    private boolean observeLife(Strand other) {
        Strand self = scheduler.current();
        if (!other.done || other.startedAt == null) {
            self.spinning.sawNothingNew();
            return true;
        }
        self.observer.acquire(other.endView);
        return false;
    }

    public Thread.State stateOf(Strand other) {
        scheduler.meet(Bound.WATCHES);
        if (!isAlive(other)) {
            return Thread.State.TERMINATED;
        }
        Strand.Wait wait = other.wait;
        if (wait == null || wait.kind() == null || other.canRun(scheduler.clock.now())) {
            return Thread.State.RUNNABLE;
        } else if (wait.until().getAsBoolean() || wait.deadline() <= scheduler.clock.now()) {
            return Thread.State.BLOCKED;
        }
        return other.timed ? Thread.State.TIMED_WAITING : Thread.State.WAITING;
    }

    public void join(Strand other, long millis) throws InterruptedException {
        Strand self = scheduler.current();
        Object held = Thread.holdsLock(other.thread()) ? other.thread() : null; // join is synchronized in JDK 17
        BooleanSupplier ended = () -> other.done && other.startedAt != null;
        self.steps++;
        long deadline = ended.getAsBoolean() ? Strand.NEVER : deadline(millis == 0 ? UNTIMED : Clock.nanos(millis, 0));
        Event event = event(other, LOOKS);
        event.parts |= 1L << self.index;
        scheduler.await(
                new Strand.Wait(
                        Step.Kind.JOIN, other.thread(), () -> self.interrupted || ended.getAsBoolean(), deadline, null),
                event,
                held);
        boolean alive = observeLife(other);
        scheduler.journal.note(self, Step.Kind.JOIN, other.thread(), alive ? "gives up" : "");
        if (alive) {
            throwIfInterrupted();
        }
    }

    public void sleep(long millis, long nanos) throws InterruptedException {
        Strand self = scheduler.current();
        self.steps++;
        scheduler.await(
                new Strand.Wait(
                        Step.Kind.SLEEP, null, () -> self.interrupted, deadline(Clock.nanos(millis, nanos)), null),
                event(self, LOOKS),
                null);
        scheduler.journal.note(self, Step.Kind.SLEEP, null, "");
        if (self.interrupted) { // otherwise a sleep orders nothing (JLS 17.3)
            throwIfInterrupted();
        }
    }

    /** Takes the arguments of {@code Unsafe.park}. */
    public void park(boolean absolute, long time, boolean mayWakeSpuriously) {
        Strand self = scheduler.current();
        long nanos = absolute ? scheduler.clock.nanosUntil(time) : time == 0 ? UNTIMED : Math.min(time, Clock.FOREVER);
        BooleanSupplier signalled = () -> self.permit || self.interrupted;
        self.steps++;
        long deadline = deadline(Math.max(0, nanos));
        boolean spurious =
                deadline == Strand.NEVER && mayWakeSpuriously && scheduler.decisions.surprises(self, Choice.SPURIOUS);
        scheduler.journal.note(self, Step.Kind.PARK, null, "");
        scheduler.await(
                new Strand.Wait(Step.Kind.PARK, null, spurious ? () -> true : signalled, deadline, null),
                event(self, CHANGES),
                null);
        String cause =
                self.permit ? "unparked" : self.interrupted ? "interrupted" : spurious ? "spuriously" : "timed out";
        scheduler.journal.note(self, Step.Kind.WAKE, null, cause);
        if (self.permit) {
            self.permit = false;
            self.acquire(self.permitView);
        }
    }

    /** The specification does not say that this orders anything, but every JVM's does. */
    public void unpark(Strand other) {
        step(other, CHANGES);
        Strand self = scheduler.current();
        if (!other.permit) {
            scheduler.progress();
        }
        other.permit = true;
        other.permitView = other.permitView.join(self.release());
        scheduler.journal.note(self, Step.Kind.UNPARK, other.thread(), "");
    }

    public void interrupt(Strand other) {
        step(other, CHANGES);
        Strand self = scheduler.current();
        if (!other.equals(self)) {
            scheduler.progress();
        }
        other.interrupted = true;
        other.interruptView = other.interruptView.join(self.observer.release());
        scheduler.journal.note(self, Step.Kind.INTERRUPT, other.thread(), "");
    }

    public boolean isInterrupted(Strand other, boolean clear) {
        step(other, clear ? CHANGES : LOOKS);
        return observeInterrupt(other, clear);
    }

    void checkInterrupt() throws InterruptedException {
        step(scheduler.current(), LOOKS);
        throwIfInterrupted();
    }

    void throwIfInterrupted() throws InterruptedException {
        if (observeInterrupt(scheduler.current(), true)) {
            throw new InterruptedException();
        }
    }

    private boolean observeInterrupt(Strand other, boolean clear) {
        Strand self = scheduler.current();
        boolean interrupted = other.interrupted;
        self.observer.acquire(interrupted ? other.interruptView : View.EMPTY);
        other.interrupted &= !clear;
        if (interrupted) {
            scheduler.journal.note(self, null, null, "");
        }
        return interrupted;
    }

    /** The deadline of a wait that the current thread begins now. A short one may have come at once. */
    long deadline(long nanos) {
        Strand self = scheduler.current();
        self.timed = nanos != UNTIMED;
        long deadline = scheduler.clock.deadlineAfter(nanos);
        self.timeoutIsShort = Clock.isShort(nanos);
        if (self.timed && scheduler.hasRivals()) {
            if (!self.timeoutIsShort) {
                scheduler.meet(Bound.TIME);
            } else if (self.spinning.idleTurns() < Bound.IDLE_TURNS
                    && scheduler.decisions.surprises(self, Choice.TIMEOUT)) {
                scheduler.clock.advanceTo(deadline);
            }
        }
        return deadline;
    }

    private void step(Strand subject, int traits) {
        Event event = event(subject, traits);
        scheduler.arrive(event);
        scheduler.taking(event);
    }

    private Event event(Strand subject, int traits) {
        Strand self = scheduler.current();
        Event event = self.event(self.at.id, states, traits);
        event.parts = 1L << subject.index;
        return event;
    }
}
