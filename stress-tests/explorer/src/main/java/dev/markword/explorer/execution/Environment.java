package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.bridge.Handler;
import dev.markword.explorer.heap.RawMemory;
import dev.markword.explorer.heap.Slot;
import dev.markword.explorer.rewriting.Action;
import dev.markword.explorer.search.Bound;
import dev.markword.explorer.search.Choice;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/** What a test can learn from outside its heap, made the same in every replay: time, random numbers and thread ids. */
final class Environment {
    /** A random number from a range no wider than this is a choice of the search. */
    private static final int WIDEST_PICK = 8;

    private static final long FIRST_THREAD_ID = 1000;
    private static final Slot THREAD_LOCALS = Slot.of(Thread.class, "threadLocals");
    private static final Slot INHERITABLE_THREAD_LOCALS = Slot.of(Thread.class, "inheritableThreadLocals");
    private static final Slot PROBE = Slot.of(Thread.class, "threadLocalRandomProbe");
    private static final Slot SECONDARY_SEED = Slot.of(Thread.class, "threadLocalRandomSecondarySeed");

    private final Scheduler scheduler;
    private final long seed;
    private @Nullable IdentityHashMap<Object, Long> threadIds;

    Environment(Scheduler scheduler, long seed) {
        this.scheduler = scheduler;
        this.seed = seed;
    }

    /** Makes a carrier like a new thread. */
    static void clean(Strand strand) {
        RawMemory.putReference(strand.thread(), THREAD_LOCALS.offset(), null);
        RawMemory.putReference(strand.thread(), INHERITABLE_THREAD_LOCALS.offset(), null);
        prepare(strand);
    }

    /** Otherwise the JDK would draw these from counters that all threads share, and so order them. */
    static void prepare(Strand strand) {
        RawMemory.putBits(strand.thread(), PROBE.offset(), Integer.BYTES, mix(strand.index) | 1L << 30);
        RawMemory.putBits(strand.thread(), SECONDARY_SEED.offset(), Integer.BYTES, mix(~strand.index) | 1);
    }

    long time(Action unit) {
        Strand self = scheduler.current();
        if (scheduler.hasRivals()) {
            scheduler.meet(Bound.CLOCK);
        }
        if (scheduler.clock.wasRushed()) {
            scheduler.meet(Bound.RUSHED_CLOCK);
        }
        self.spinning.sawNothingNew();
        int idleTurns = self.spinning.idleTurns();
        return unit == Action.MILLIS
                ? scheduler.clock.currentTimeMillis(idleTurns)
                : scheduler.clock.nanoTime(idleTurns);
    }

    /** Each thread has its own sequence, so the numbers do not depend on the schedule. */
    long random() {
        Strand self = scheduler.current();
        scheduler.meet(Bound.RANDOM);
        return mix(mix(seed << Byte.SIZE | self.index) + ++self.draws);
    }

    long pick(long least, long bound) {
        Strand self = scheduler.current();
        if (bound <= least || bound - least > WIDEST_PICK || ++self.draws > WIDEST_PICK) {
            return Handler.DECLINED;
        }
        return least + scheduler.decisions.chooseBetweenSteps(self, Choice.NUMBER, (1L << (bound - least)) - 1);
    }

    long threadId(Object thread) {
        if (threadIds == null) {
            threadIds = new IdentityHashMap<>();
            for (Strand strand : scheduler.strands()) {
                threadIds.put(strand.thread(), FIRST_THREAD_ID + strand.index);
            }
        }
        long next = FIRST_THREAD_ID + threadIds.size();
        return threadIds.computeIfAbsent(thread, unused -> next);
    }

    static long mix(long value) {
        long mixed = (value + 1) * 0x9E3779B97F4A7C15L;
        mixed = (mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L;
        return mixed ^ mixed >>> 32;
    }
}
