package dev.markword.suite.barrier;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.MarkWordLock;
import dev.markword.harness.Jitter;
import dev.markword.runner.api.Forks;
import dev.markword.runner.api.Reaches;
import dev.markword.runner.api.Requires;
import dev.markword.suite.sample.Contest;
import dev.markword.suite.sample.Sample;
import dev.markword.suite.sample.Start;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.IL_Result;

/** Whole revocations that have to use the heavy barrier, since the owner does not answer in time. */
public final class Revocation {
    private static final String LOST =
            "This many updates were lost: two sections overlapped (Lock contract: one holder at a time).";

    private Revocation() {}

    @JCStressTest
    @Description("Can a silent owner come back in the middle of a heavy barrier, and get in beside the revoker?")
    @Outcome(id = "0, intact", expect = ACCEPTABLE, desc = "No update was lost.")
    @Outcome(id = "[1-9]\\d*, intact", expect = FORBIDDEN, desc = LOST)
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("heavy barrier")
    @Requires(FenceFree.class)
    @State
    public static class OwnerComesBack {
        final Sample sample = new Sample(Start.BIASED_TO_ACTOR, 2);
        final MarkWordLock lock = sample.lock();
        final Contest contest = new Contest();

        @Actor
        public void owner() {
            sample.setUpAndMeet();
            Jitter.aroundTimeout();
            do {
                lock.run(contest::ownerSection);
            } while (contest.rivalIsBusy());
        }

        @Actor
        public void revoker() {
            sample.meet();
            lock.run(contest::rivalSection);
        }

        @Arbiter
        public void arbiter(IL_Result r) {
            r.r1 = contest.lostUpdates();
            r.r2 = sample.finish();
        }
    }

    @JCStressTest
    @Description(
            "With membarrier as the heavy barrier, can a revoker get in beside an owner that polls only now and then?")
    @Outcome(id = "0, intact", expect = ACCEPTABLE, desc = "No update was lost.")
    @Outcome(id = "[1-9]\\d*, intact", expect = FORBIDDEN, desc = LOST)
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("heavy barrier")
    @Requires({FenceFree.class, MembarrierAvailable.class})
    @Forks(MembarrierAvailable.FLAG)
    @State
    public static class ByMembarrier {
        final Sample sample = new Sample(Start.BIASED_TO_ACTOR, 2);
        final MarkWordLock lock = sample.lock();
        final Contest contest = new Contest();

        @Actor
        public void owner() {
            sample.setUpAndMeet();
            do {
                Jitter.clogStoreBuffer();
                lock.run(() -> contest.ownerSection(sample::dwell));
            } while (contest.rivalIsBusy());
        }

        @Actor
        public void revoker() {
            sample.meet();
            lock.run(contest::rivalSection);
        }

        @Arbiter
        public void arbiter(IL_Result r) {
            r.r1 = contest.lostUpdates();
            r.r2 = sample.finish();
        }
    }
}
