package dev.markword.explorer.blocking;

import dev.markword.explorer.model.View;
import dev.markword.explorer.progress.Clock;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Choice;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Resource;
import dev.markword.explorer.witness.WitnessStep;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What one thread can do to another, or learn of it: start, join, park, unpark, sleep and interrupt. */
public final class ThreadOperations {
    public static final long UNTIMED = Long.MAX_VALUE;

    private static final int LOOKS = Event.READS | Event.IN_ORDER;
    private static final int CHANGES = LOOKS | Event.WRITES;
    private static final Pattern NUMBERED_BY_THE_JVM = Pattern.compile("Thread-\\d+|");

    private final Scheduler scheduler;

    /** Each thread's life, permit and interrupt status are one part of it. */
    private final Resource states = new Resource();

    /** A thread has its part from when it is first mentioned, which may be before its start. */
    private final List<Thread> mentioned = new ArrayList<>();

    public ThreadOperations(Scheduler scheduler) {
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

    /** The step in which a thread is started. Until it is taken, others can find the thread unstarted. */
    public void beforeStart(Thread thread) {
        step(thread, CHANGES);
        if (strandOf(thread) != null) { // the JDK would make this in explored code, while it holds the real monitor
            throw new IllegalThreadStateException();
        }
    }

    /** The step of a call on a thread that has not been started. Returns its strand if it has been meanwhile. */
    public @Nullable Strand beforeCallOnNew(Thread thread, boolean changes) {
        step(thread, changes ? CHANGES : LOOKS);
        return strandOf(thread);
    }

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
        scheduler.journal.note(self, WitnessStep.Kind.START, null, name);
        // What a thread of the harness starts from inside the JDK, as a pool's worker does, is the harness's too.
        Site start = self.at.origin.isJdk() && self.startedAt != null ? self.startedAt : self.at;
        Strand started = scheduler.fork(name, new Baton(thread, false), start);
        started.interrupted = interrupted;

        return started;
    }

    /** The current thread is about to end. */
    public void exit() {
        step(scheduler.current().thread(), CHANGES);
    }

    public boolean isAlive(Strand other) {
        if (other.equals(scheduler.current())) {
            return true;
        }
        step(other.thread(), LOOKS);
        return observeLife(other);
    }

    private boolean observeLife(Strand other) {
        Strand self = scheduler.current();
        if (!other.done || !other.isMortal) {
            self.pace.sawNothingNew();
            return true;
        }
        self.observer.acquire(other.endView);
        return false;
    }

    /** With those of its subgroups. When a main's thread ends, one that waits for the JVM's end takes its place. */
    public Thread[] aliveIn(ThreadGroup group) {
        Strand self = scheduler.current();
        Event event = self.event(self.at.id, states, LOOKS);
        scheduler.take(event);
        return scheduler.strands.stream()
                .filter(strand -> strand.startedAt == null || observeLife(strand))
                .map(Strand::thread)
                .filter(thread -> group.parentOf(thread.getThreadGroup()))
                .toArray(Thread[]::new);
    }

    public Thread.State stateOf(Strand other) {
        scheduler.meet(Bound.WATCHES);
        if (!isAlive(other)) {
            return Thread.State.TERMINATED;
        }
        watch(other); // the test may count on its place in a queue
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

        BooleanSupplier ended = () -> other.done && other.isMortal;
        self.steps++;
        long nanos = millis == 0 ? UNTIMED : Clock.nanos(millis, 0);
        self.timeoutIsShort = scheduler.clock.isShort(nanos);
        long deadline = ended.getAsBoolean() ? Clock.NEVER : deadline(nanos);
        Event event = event(other.thread(), LOOKS);
        event.parts |= partOf(self.thread());
        scheduler.await(
                new Strand.Wait(
                        WitnessStep.Kind.JOIN,
                        other.thread(),
                        () -> self.interrupted || ended.getAsBoolean(),
                        deadline,
                        null,
                        other.observer::ownSteps),
                event);
        boolean alive = observeLife(other);
        scheduler.journal.note(self, WitnessStep.Kind.JOIN, other.thread(), alive ? "gives up" : "");
        if (alive) {
            checkInterrupt();
        }
    }

    public void sleep(long millis, long nanos) throws InterruptedException {
        Strand self = scheduler.current();
        self.steps++;
        scheduler.await(
                new Strand.Wait(
                        WitnessStep.Kind.SLEEP, null, () -> self.interrupted, deadline(Clock.nanos(millis, nanos))),
                event(self.thread(), LOOKS));
        scheduler.journal.note(self, WitnessStep.Kind.SLEEP, null, "");
        if (self.interrupted) { // otherwise a sleep orders nothing (JLS 17.3)
            clearAndThrow();
        }
    }

    /** Takes the arguments of {@code Unsafe.park}. */
    public void park(boolean absolute, long time, boolean mayWakeSpuriously) {
        Strand self = scheduler.current();
        long nanos = absolute ? scheduler.clock.nanosUntil(time) : time == 0 ? UNTIMED : Math.min(time, Clock.FOREVER);
        if (self.at.name.startsWith("park")) { // a real lock could take a permit that was meant for this
            watch(self);
        }
        BooleanSupplier signalled = () -> self.permit || self.interrupted;
        self.steps++;
        long deadline = deadline(Math.max(0, nanos));
        boolean spurious = mayWakeSpuriously && scheduler.decisions.surprises(self, Choice.SPURIOUS);
        scheduler.journal.note(self, WitnessStep.Kind.PARK, null, "");
        scheduler.await(
                new Strand.Wait(
                        WitnessStep.Kind.PARK,
                        null,
                        spurious ? () -> true : signalled,
                        deadline,
                        null,
                        () -> spurious ? View.EMPTY : self.permittedBy),
                event(self.thread(), CHANGES));
        String cause =
                self.permit ? "unparked" : self.interrupted ? "interrupted" : spurious ? "spuriously" : "timed out";
        scheduler.journal.note(self, WitnessStep.Kind.WAKE, null, cause);
        if (self.permit) {
            self.permit = false;
            self.acquire(self.permitView);
        }
    }

    /** The test does something by which it could tell whether the thread waits in a real lock, before or after this. */
    public void watch(Strand strand) {
        strand.isWatched = true;
        if (strand.hasWaitedInPrimitive) {
            throw scheduler.needRealLocks();
        }
    }

    /** For a primitive, where the real code would park. */
    void awaitAsIfParked(Strand.Wait wait, Event event) {
        Strand self = scheduler.current();
        self.hasWaitedInPrimitive = true;
        if (self.isWatched) {
            throw scheduler.needRealLocks();
        }
        scheduler.await(wait, event);
    }

    /** The same for a wait that a {@link #change} by another thread may end. */
    void awaitSignal(BooleanSupplier until, long deadline, Supplier<View> cause) {
        awaitAsIfParked(
                new Strand.Wait(WitnessStep.Kind.PARK, null, until, deadline, null, cause),
                event(scheduler.current().thread(), CHANGES));
    }

    /** An interrupt has ended a wait in a primitive. A thread that had not yet parked would try once more, and might get in. */
    boolean triesAgainFirst() {
        Strand self = scheduler.current();
        return self.hasWaitedBriefly(scheduler.clock)
                && scheduler.decisions.chooseBetweenSteps(self, Choice.WAITER, 0b11) == 1;
    }

    /** The step in which another thread is signalled. */
    void change(Strand other) {
        step(other.thread(), CHANGES);
    }

    /** For a wait that is about to begin in trusted code. */
    public boolean wakesSpuriously() {
        Strand self = scheduler.current();
        self.steps++;
        boolean wakes = scheduler.decisions.surprises(self, Choice.SPURIOUS);
        if (wakes) {
            scheduler.journal.note(self, WitnessStep.Kind.WAKE, null, "spuriously");
        }
        return wakes;
    }

    /** The specification does not say that this orders anything, but every JVM's does. */
    public void unpark(Strand other) {
        step(other.thread(), CHANGES);
        Strand self = scheduler.current();
        if (!other.permit) {
            scheduler.changed();
            other.permittedBy = self.past();
        }
        other.permit = true;
        other.permitView = other.permitView.join(self.release());
        scheduler.journal.note(self, WitnessStep.Kind.UNPARK, other.thread(), "");
    }

    public void interrupt(Strand other) {
        step(other.thread(), CHANGES);
        Strand self = scheduler.current();
        if (!other.equals(self)) {
            scheduler.changed();
        }
        if (other.thread().getClass().getClassLoader() != null) { // a real lock may call its override again
            watch(other);
        }
        other.interrupted = true;
        other.interruptView = other.interruptView.join(self.observer.release());
        scheduler.journal.note(self, WitnessStep.Kind.INTERRUPT, other.thread(), "");
    }

    public boolean isInterrupted(Strand other, boolean clear) {
        step(other.thread(), clear ? CHANGES : LOOKS);
        Strand self = scheduler.current();
        if (other.interrupted && !other.equals(self) && self.at.name.equals("isInterrupted")) {
            watch(other); // a real lock clears the status for the length of a wait
        }
        return observeInterrupt(other, clear);
    }

    /** It orders nothing, but is a step, so that an interrupt is tried before it too. */
    boolean hasPendingInterrupt() {
        step(scheduler.current().thread(), LOOKS);
        return scheduler.current().interrupted;
    }

    void checkInterrupt() throws InterruptedException {
        Strand self = scheduler.current();
        step(self.thread(), LOOKS);
        if (self.interrupted) {
            clearAndThrow();
        }
        self.observer.acquire(View.EMPTY);
    }

    /** To clear the status is a step of its own, which another thread's look at it may come before. */
    private void clearAndThrow() throws InterruptedException {
        isInterrupted(scheduler.current(), true);
        throw new InterruptedException();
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
        self.timeoutIsShort = self.timed && scheduler.clock.isShort(nanos);
        if (self.timed && scheduler.hasRivals()) {
            if (!self.timeoutIsShort || !scheduler.clock.mayStallFor(nanos)) {
                scheduler.meetHere(Bound.TIME);
            } else if (self.pace.idleTurns() < Bound.IDLE_TURNS
                    && scheduler.decisions.surprises(self, Choice.TIMEOUT)) {
                scheduler.clock.stallFor(nanos);
            }
        }
        return deadline;
    }

    /** The same for a wait that belongs to no step yet, and may be for no time. */
    long deadlineOfCall(long nanos) {
        scheduler.current().steps++;
        return nanos == 0 ? scheduler.clock.now() : deadline(nanos);
    }

    private void step(Thread subject, int traits) {
        Event event = event(subject, traits);
        scheduler.take(event);
    }

    private Event event(Thread subject, int traits) {
        Strand self = scheduler.current();
        Event event = self.event(self.at.id, states, traits);
        event.parts = partOf(subject);
        return event;
    }

    /** Past 64 threads, some share a part, which only adds conflicts. */
    @SuppressWarnings("ReferenceEquality") // a test's thread may override equals
    private long partOf(Thread thread) {
        int index = 0;
        while (index < mentioned.size() && mentioned.get(index) != thread) {
            index++;
        }
        if (index == mentioned.size()) {
            mentioned.add(thread);
        }
        return 1L << index;
    }
}
