package dev.markword.suite.exclusion;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.MarkWordLock;
import dev.markword.runner.api.Forks;
import dev.markword.runner.api.Reaches;
import dev.markword.suite.sample.Sample;
import dev.markword.suite.sample.Start;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.IIL_Result;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.ZZL_Result;

/** Actors draw tickets from one counter. Without a lock two can draw the same, and volatile does not help. */
public final class Tickets {
    private Tickets() {}

    @JCStressTest
    @Description("With no lock, can two actors draw the same ticket?")
    @Outcome(
            id = {"1, 2", "2, 1"},
            expect = ACCEPTABLE,
            desc = "One increment came after the other.")
    @Outcome(id = "1, 1", expect = ACCEPTABLE_INTERESTING, desc = "Both read 0: an increment is a read and a write.")
    @State
    public static class Unguarded {
        int tickets;

        @Actor
        public void first(II_Result r) {
            r.r1 = ++tickets;
        }

        @Actor
        public void second(II_Result r) {
            r.r2 = ++tickets;
        }
    }

    @JCStressTest
    @Description("Does a volatile counter keep two actors from drawing the same ticket?")
    @Outcome(
            id = {"1, 2", "2, 1"},
            expect = ACCEPTABLE,
            desc = "One increment came after the other.")
    @Outcome(
            id = "1, 1",
            expect = ACCEPTABLE_INTERESTING,
            desc = "No: volatile orders accesses but does not join them.")
    @State
    @SuppressWarnings("NonAtomicVolatileUpdate") // the lesson
    public static class VolatileCounter {
        volatile int tickets;

        @Actor
        public void first(II_Result r) {
            r.r1 = ++tickets;
        }

        @Actor
        public void second(II_Result r) {
            r.r2 = ++tickets;
        }
    }

    @JCStressTest
    @Description("Does a lock still exclude after its holder has released an older lock first?")
    @Outcome(
            id = {"1, 2, intact", "2, 1, intact"},
            expect = ACCEPTABLE,
            desc = "One section came after the other.")
    @Outcome(
            id = "1, 1, intact",
            expect = FORBIDDEN,
            desc = "The sections overlapped (Lock contract: locks may be released in any order).")
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("revoked to thin")
    @Forks({"", Sample.FENCED})
    @State
    public static class HandOverHand {
        final Sample sample = new Sample(Start.BIASED_TO_ACTOR, 2);
        final MarkWordLock lock = sample.lock();
        int tickets;

        @Actor
        public void first(IIL_Result r) {
            sample.setUpAndMeet();
            r.r1 = draw();
        }

        @Actor
        public void second(IIL_Result r) {
            sample.meet();
            r.r2 = draw();
        }

        @Arbiter
        public void arbiter(IIL_Result r) {
            r.r3 = sample.finish();
        }

        @SuppressWarnings("LockNotBeforeTry") // the holds overlap and do not nest
        private int draw() {
            MarkWordLock older = sample.sibling();
            older.lock();
            lock.lock();
            older.unlock();
            int drawn = tickets;
            sample.dwell();
            tickets = drawn + 1;
            lock.unlock();
            return drawn + 1;
        }
    }

    @JCStressTest
    @Description("Can an actor that does not hold a lock release it, while the bias owner holds it?")
    @Outcome(
            id = "true, true, intact",
            expect = ACCEPTABLE,
            desc = "The stranger's unlock threw, and the owner kept its hold.")
    @Outcome(
            id = {"false, true, intact", "true, false, intact", "false, false, intact"},
            expect = FORBIDDEN,
            desc = "The stranger's unlock went through or did harm (Lock contract: only the holder unlocks).")
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("bias kept")
    @Forks({"", Sample.FENCED})
    @State
    public static class StrangerUnlocks {
        final Sample sample = new Sample(Start.BIAS_HELD, 2);
        final MarkWordLock lock = sample.lock();

        @Actor
        public void owner(ZZL_Result r) {
            sample.setUpAndMeet();
            sample.dwell();
            r.r1 = lock.isHeldByCurrentThread();
            lock.unlock();
        }

        @Actor
        public void stranger(ZZL_Result r) {
            sample.meet();
            try {
                lock.unlock();
            } catch (IllegalMonitorStateException e) {
                r.r2 = true;
            }
        }

        @Arbiter
        public void arbiter(ZZL_Result r) {
            r.r3 = sample.finish();
        }
    }
}
