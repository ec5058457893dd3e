package dev.markword.suite.transitions;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.MarkWordLock;
import dev.markword.harness.Jitter;
import dev.markword.harness.SpinWait;
import dev.markword.runner.api.Forks;
import dev.markword.runner.api.Reaches;
import dev.markword.suite.sample.Sample;
import dev.markword.suite.sample.Start;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.ZZL_Result;

/** A bias owner that never polls. The revoker has to find out by itself whether the lock is held. */
public final class SilentOwner {
    private SilentOwner() {}

    @JCStressTest
    @Description("Does tryLock() take an idle lock whose bias owner spins outside the engine?")
    @Outcome(id = "false, true, intact", expect = ACCEPTABLE, desc = "The lock read as free, and was taken.")
    @Outcome(
            id = {"true, true, intact", "true, false, intact", "false, false, intact"},
            expect = FORBIDDEN,
            desc = "A bias was mistaken for a hold (Lock contract: a free lock can be taken).")
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches({"handshake", "revoked to neutral"})
    @Forks({"", Sample.FENCED})
    @State
    public static class Idle {
        final Sample sample = new Sample(Start.BIASED_TO_ACTOR, 2);
        final Probe probe = new Probe();

        @Actor
        public void owner() {
            sample.setUpAndMeet();
            SpinWait.until(() -> probe.done);
        }

        @Actor
        public void revoker(ZZL_Result r) {
            sample.meet();
            probe.tryFor(sample.lock(), r);
        }

        @Arbiter
        public void arbiter(ZZL_Result r) {
            r.r3 = sample.finish();
        }
    }

    @JCStressTest
    @Description("Is tryLock() refused, without waiting, while the bias owner sleeps with the lock held?")
    @Outcome(id = "true, false, intact", expect = ACCEPTABLE, desc = "The lock read as held, and was refused.")
    @Outcome(
            id = {"true, true, intact", "false, true, intact", "false, false, intact"},
            expect = FORBIDDEN,
            desc = "The sleeper's hold was overlooked (Lock contract: one holder at a time).")
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches({"handshake", "revoked to thin"})
    @Forks({"", Sample.FENCED})
    @State
    public static class AsleepWithTheLock {
        final Sample sample = new Sample(Start.BIAS_HELD, 2);
        final Probe probe = new Probe();

        @Actor
        public void owner() {
            sample.setUpAndMeet();
            while (!probe.done) {
                Jitter.sleep();
            }
            sample.lock().unlock();
        }

        @Actor
        public void revoker(ZZL_Result r) {
            sample.meet();
            probe.tryFor(sample.lock(), r);
        }

        @Arbiter
        public void arbiter(ZZL_Result r) {
            r.r3 = sample.finish();
        }
    }

    /** Asks whether a lock is held, and then tries for it. */
    static final class Probe {
        volatile boolean done;

        void tryFor(MarkWordLock lock, ZZL_Result r) {
            r.r1 = lock.isLocked();
            r.r2 = lock.tryLock();
            if (r.r2) {
                lock.unlock();
            }
            done = true;
        }
    }
}
