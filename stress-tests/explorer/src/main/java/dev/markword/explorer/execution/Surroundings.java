package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Carrier;
import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.bridge.Handler;
import dev.markword.explorer.heap.RawMemory;
import dev.markword.explorer.heap.Slot;
import dev.markword.explorer.program.Program;
import dev.markword.explorer.progress.Clock;
import dev.markword.explorer.rewriting.Origin;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Choice;
import dev.markword.explorer.search.Event;
import dev.markword.explorer.search.Resource;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** What a test can learn from outside its heap, made the same in every replay: time, random numbers and thread ids. */
final class Surroundings {
    /** A random number from a range no wider than this is a choice of the search. */
    private static final int WIDEST_PICK = 8;

    private static final long FIRST_THREAD_ID = 1000;
    private static final int WIDEST_ID_GAP = 64;
    private static final Slot THREAD_LOCALS = Slot.of(Thread.class, "threadLocals");
    private static final Slot INHERITABLE_THREAD_LOCALS = Slot.of(Thread.class, "inheritableThreadLocals");
    private static final Slot DESCRIPTOR = Slot.of(FileInputStream.class, "fd");
    private static final Slot PROBE = Slot.of(Thread.class, "threadLocalRandomProbe");
    private static final Slot SECONDARY_SEED = Slot.of(Thread.class, "threadLocalRandomSecondarySeed");

    /** One that the JVM had before any test ran is not the test's. */
    private static final Thread.@Nullable UncaughtExceptionHandler DEFAULT_HANDLER =
            Thread.getDefaultUncaughtExceptionHandler();

    private final Scheduler scheduler;
    private final long seed;
    private final Resource clockFace = new Resource();
    private final Resource threadNumbers = new Resource();
    private boolean clockWasRead;
    private int threadsNamed;
    private @Nullable IdentityHashMap<Object, Long> threadIds;

    Surroundings(Scheduler scheduler, long seed) {
        this.scheduler = scheduler;
        this.seed = seed;
    }

    /** Makes a carrier like a new thread. */
    static void clean(Strand strand, Program program) {
        strand.thread().setContextClassLoader(program.loader());
        ((Carrier) strand.thread()).seemDaemon(program.kind() == Program.Kind.SAMPLE); // as jcstress's actors are
        RawMemory.putReference(strand.thread(), THREAD_LOCALS.offset(), null);
        RawMemory.putReference(strand.thread(), INHERITABLE_THREAD_LOCALS.offset(), null);
        prepare(strand);
    }

    /** Otherwise the JDK would draw these from counters that all threads share, and so order them. */
    static void prepare(Strand strand) {
        RawMemory.putBits(strand.thread(), PROBE.offset(), Integer.BYTES, mix(strand.index) | 1L << 30);
        RawMemory.putBits(strand.thread(), SECONDARY_SEED.offset(), Integer.BYTES, mix(~strand.index) | 1);
    }

    /** Whether the test has said what becomes of an exception that ends this thread. */
    static boolean hasHandler(Thread thread) {
        Thread.UncaughtExceptionHandler handler = thread.getUncaughtExceptionHandler();
        while (handler instanceof ThreadGroup group && !handles(group)) {
            handler = group.getParent();
        }
        return handler != null || !Objects.equals(Thread.getDefaultUncaughtExceptionHandler(), DEFAULT_HANDLER);
    }

    private static boolean handles(ThreadGroup group) {
        try {
            return group.getClass()
                            .getMethod("uncaughtException", Thread.class, Throwable.class)
                            .getDeclaringClass()
                    != ThreadGroup.class;
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Time can pass between any two steps, so a reading by the code under test is a step, and the clock may jump first. */
    long time(Site site) {
        Strand self = scheduler.current();
        Clock clock = scheduler.clock;
        if (site.origin != Origin.TRUSTED && !self.backstage) {
            Event event = self.event(self.at.id, clockFace, Event.READS | Event.WRITES | Event.IN_ORDER);
            scheduler.take(event);
            scheduler.meet(Bound.CLOCK);

            if (clockWasRead) {
                clock.jump(event.idle ? 0 : scheduler.decisions.surprise(self, Choice.JUMP, clock.jumps()));
            }
            clockWasRead = true;
        } else if (scheduler.hasRivals()) {
            scheduler.meet(Bound.CLOCK);
        }
        if (clock.wasRushed()) {
            scheduler.meet(Bound.RUSHED_CLOCK);
        }
        self.pace.sawNothingNew();
        self.pace.mayDrift();
        int idleTurns = self.pace.idleTurns();
        return switch (site.action) {
            case NANO_TIME -> clock.nanoTime(idleTurns);
            case MILLIS -> TimeUnit.NANOSECONDS.toMillis(clock.epochNanos(idleTurns));
            default -> clock.epochNanos(idleTurns);
        };
    }

    /** Takes a {@code FileInputStream} that is about to be read. */
    static void refuseStandardInput(Scheduler scheduler, Object stream) {
        if (FileDescriptor.in.equals(RawMemory.reference(stream, DESCRIPTOR.offset()))) {
            throw scheduler.obstacle(
                    scheduler.current().place() + " reads standard input, which is outside the explorer's control");
        }
    }

    /** The number in the name of a thread that is given none. Threads may race for it. */
    long threadNumber() {
        Strand self = scheduler.current();
        if (!self.backstage) {
            Event event = self.event(self.at.id, threadNumbers, Event.READS | Event.WRITES | Event.IN_ORDER);
            scheduler.take(event);
            self.pace.sawNews();
        }
        return threadsNamed++;
    }

    /** Each thread has its own sequence, so the numbers do not depend on the schedule. */
    long random() {
        Strand self = scheduler.current();
        scheduler.meet(Bound.RANDOM);
        self.pace.sawNews();
        return mix(mix((seed << Byte.SIZE) + self.index) + ++self.draws);
    }

    long pick(long least, long bound) {
        Strand self = scheduler.current();
        if (bound <= least || bound - least > WIDEST_PICK || ++self.draws > WIDEST_PICK) {
            return Handler.DECLINED;
        }
        return least + scheduler.decisions.chooseBetweenSteps(self, Choice.NUMBER, (1L << (bound - least)) - 1);
    }

    /** Code may pick a stripe by it, so samples space the ids differently. */
    long threadId(Object thread) {
        if (!scheduler.current().backstage) {
            scheduler.meetHere(Bound.HASHES);
        }
        long gap = seed == 0 ? 1 : 1 + (mix(seed) >>> 1) % WIDEST_ID_GAP;
        if (threadIds == null) {
            threadIds = new IdentityHashMap<>();
            for (Strand strand : scheduler.strands()) {
                threadIds.put(strand.thread(), FIRST_THREAD_ID + gap * strand.index);
            }
        }
        long next = FIRST_THREAD_ID + gap * threadIds.size();
        return threadIds.computeIfAbsent(thread, unused -> next);
    }

    static long mix(long value) {
        long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
        return mixed ^ mixed >>> 32;
    }
}
