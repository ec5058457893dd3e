package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Abort;
import dev.markword.explorer.blocking.Carrier;
import dev.markword.explorer.blocking.Halt;
import dev.markword.explorer.blocking.Journal;
import dev.markword.explorer.blocking.Monitors;
import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Signals;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.bridge.Hooks;
import dev.markword.explorer.heap.Heap;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Strategy;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a test once, from the first carrier. That thread makes the state, plays the first actor, and runs the arbiter
 * once the other actors have ended, as one of jcstress's actor threads would.
 */
public final class Execution {
    final Program program;
    final Scheduler scheduler;
    final Signals signals;
    final Monitors monitors;
    final Heap heap = new Heap();
    final Accesses accesses;
    final Instructions instructions;
    final HiddenState hiddenState;
    final Environment environment;
    final List<Site> initializers = new ArrayList<>();

    /** Where it has read the real time, which virtual waits do not move. */
    @Nullable
    Site realClock;

    private final @Nullable Recorder recorder;
    private final Journal journal;
    private final List<Sighting> sightings = new ArrayList<>();
    private Object[] objects = {};
    private boolean signalled;
    private boolean threw;

    private interface Call {
        void run() throws ReflectiveOperationException;
    }

    private Execution(Program program, Strategy strategy, Weakener weakener, boolean traced) {
        this.program = program;
        recorder = traced ? new Recorder() : null;
        journal = recorder == null ? Journal.NONE : recorder;
        scheduler = new Scheduler(strategy, journal, "constructor");
        signals = new Signals(scheduler);
        monitors = new Monitors(scheduler, signals);
        accesses = new Accesses(scheduler, heap, weakener, recorder);
        instructions = new Instructions(scheduler, heap, accesses);
        hiddenState = new HiddenState(scheduler);
        environment = new Environment(scheduler, strategy.seed());
    }

    public static Ending run(Program program, Strategy strategy, Weakener weakener, boolean traced) {
        Execution execution = new Execution(program, strategy, weakener, traced);
        Dispatcher.running = execution;
        execution.play(execution::lead);
        Dispatcher.running = null;
        Initializers.end();
        return execution.ending();
    }

    /** Changes for as long as executions get on. For the watchdog. */
    static long pulse() {
        Execution execution = Dispatcher.running;
        return execution == null
                ? System.nanoTime()
                : (long) System.identityHashCode(execution) << Integer.SIZE | execution.scheduler.pulse();
    }

    private void lead() {
        Strand self = scheduler.current();
        Environment.clean(self);
        call(() -> objects = program.construct());
        for (Object object : objects) {
            heap.track(object).isNew = true;
        }
        self.name = program.actors.get(0).name();
        if (recorder != null) {
            recorder.names.root(program.stateIn(objects));
            recorder.names.name(self.thread(), self.name);
        }
        List<Strand> others = new ArrayList<>();
        for (int i = 1; i < program.actors.size(); i++) {
            Program.Part actor = program.actors.get(i);
            Strand other = scheduler.addActor(actor.name(), Carrier.get(i), () -> play(() -> act(actor)));
            Environment.clean(other);
            others.add(other);
        }
        act(program.actors.get(0));
        signalled = true;
        scheduler.awaitEnd(others);
        Program.Part arbiter = program.arbiter;
        if (arbiter != null) {
            self.name = "arbiter";
            call(() -> arbiter.invoke(objects));
        }
        String outcome = !program.terminates ? program.outcomeIn(objects) : threw ? "ERROR" : "TERMINATED";
        sightings.add(new Sighting(Sighting.Kind.OUTCOME, outcome));
        scheduler.testIsOver();
    }

    private void act(Program.Part actor) {
        call(() -> actor.invoke(objects));
    }

    /** The whole part of a carrier in this execution. */
    private void play(Runnable part) {
        try {
            if (scheduler.halt() == null) {
                part.run();
            }
        } catch (Abort e) {
            // The halt says why.
        } catch (RuntimeException | Error e) {
            Abort unused = failInside(e);
        }
        accesses.settle();
        scheduler.retire();
    }

    /** Runs code of the test, with the hooks on. */
    private void call(Call call) {
        Throwable thrown = null;
        Hooks.caller = Site.ENTRY.id;
        Hooks.via = Site.ENTRY.id;
        Hooks.active = Thread.currentThread();
        try {
            call.run();
        } catch (InvocationTargetException e) {
            thrown = e.getCause();
        } catch (ReflectiveOperationException | LinkageError e) {
            thrown = e;
        } finally {
            Hooks.active = null;
        }
        accesses.settle();
        if (thrown != null && scheduler.halt() == null) {
            String sentence = describe(thrown);
            if (program.terminates && thrown instanceof Exception && !scheduler.isSolo()) {
                threw = true;
            } else {
                scheduler.halt(Halt.Cause.EXCEPTION, sentence);
            }
        }
        if (scheduler.halt() != null) {
            throw new Abort();
        }
    }

    /** Returns whether the exception that ends a thread of the test is dealt with, or is for the thread's handler. */
    boolean uncaught(Throwable thrown) {
        Thread thread = Thread.currentThread();
        if (!(thread.getUncaughtExceptionHandler() instanceof ThreadGroup)
                || Thread.getDefaultUncaughtExceptionHandler() != null) {
            Hooks.caller = Site.NOWHERE.id;
            return false;
        }
        sightings.add(new Sighting(Sighting.Kind.STRAY_EXCEPTION, describe(thrown)));
        return true;
    }

    /** Also halts the execution, if the fault is not the test's. */
    private String describe(Throwable thrown) {
        Strand self = scheduler.current();
        Throwable shown =
                thrown instanceof ExceptionInInitializerError && thrown.getCause() != null ? thrown.getCause() : thrown;
        String source = Stream.of(shown.getStackTrace())
                .filter(frame ->
                        frame.getModuleName() == null || !frame.getModuleName().startsWith("java."))
                .filter(frame -> !frame.getClassName().startsWith("dev.markword.explorer."))
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .findFirst()
                .orElse(self.at.source());
        String sentence = self.name + " threw " + shown + " at " + source;
        if (shown instanceof VirtualMachineError) {
            scheduler.halt(Halt.Cause.OBSTACLE, sentence + ", and the explorer does not model the JVM's limits");
        } else if (shown instanceof LinkageError) {
            scheduler.halt(Halt.Cause.OBSTACLE, sentence + ", so the test cannot run on this class path and JDK");
        }
        if (recorder != null) {
            recorder.thrown(self, source, shown);
        }
        return sentence;
    }

    /** The end of a thread that the test started. */
    void exit() {
        accesses.settle();
        try {
            if (scheduler.halt() == null) {
                signals.exit();
            }
        } catch (Abort e) {
            // It ends all the same.
        }
        scheduler.retire();
    }

    /** Takes one thread, or null for all. Returns false if the real method is to run. */
    boolean heavyBarrier(@Nullable Object thread) {
        Strand target = signals.strandOf(thread);
        if (thread != null && (target == null || target.equals(scheduler.current()))) {
            return false;
        }
        accesses.heavyBarrier(target == null ? scheduler.strands() : List.of(target), journal);
        return true;
    }

    Abort failInside(Throwable failure) {
        if (failure instanceof StackOverflowError) {
            return scheduler.obstacle("the stack overflowed, and the explorer does not model the JVM's limits");
        }
        StackTraceElement[] frames = failure.getStackTrace();
        return scheduler.obstacle("the explorer failed at "
                + scheduler.current().at.source() + " with " + failure + (frames.length > 0 ? " in " + frames[0] : ""));
    }

    private Ending ending() {
        Halt halt = scheduler.halt();
        Halt.Cause cause = halt == null ? Halt.Cause.OVER : halt.cause();
        String sentence = halt == null ? "" : halt.sentence();
        switch (cause) {
            case DEADLOCK, LIVELOCK ->
                sightings.add(
                        program.terminates && signalled
                                ? new Sighting(Sighting.Kind.OUTCOME, "STALE")
                                : new Sighting(
                                        cause == Halt.Cause.DEADLOCK ? Sighting.Kind.DEADLOCK : Sighting.Kind.LIVELOCK,
                                        sentence));
            case EXCEPTION -> sightings.add(new Sighting(Sighting.Kind.EXCEPTION, sentence));
            case OVER, OBSTACLE -> {}
        }
        if (realClock != null && scheduler.clock.hasMoved()) {
            program.outsider = realClock.target() + " at " + realClock.source()
                    + " reads the real clock, and the explorer's time is virtual";
        }
        sightings.addAll(accesses.races.keySet());
        // What an initializer has built on stays, as it would under jcstress.
        boolean keepsHeap = !initializers.isEmpty()
                && cause == Halt.Cause.OVER
                && (heap.isEntangled() || Initializers.keepNewObjects(initializers, heap));
        if (!keepsHeap) {
            heap.rollBack();
        }
        return new Ending(
                sightings,
                accesses.races,
                cause == Halt.Cause.OBSTACLE ? sentence : null,
                scheduler.decisions.schedule(),
                scheduler.decisions.bounds(),
                keepsHeap,
                recorder == null ? List.of() : recorder.trace);
    }
}
