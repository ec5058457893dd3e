package dev.markword.suite.monitor;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.MarkWordLock;
import dev.markword.QueuePolicy;
import dev.markword.harness.SpinWait;
import dev.markword.runner.api.Reaches;
import dev.markword.suite.sample.Contest;
import dev.markword.suite.sample.Sample;
import dev.markword.suite.sample.Start;
import dev.markword.suite.sample.Tuning;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.IL_Result;
import org.openjdk.jcstress.infra.results.ZL_Result;
import org.openjdk.jcstress.infra.results.ZZL_Result;

/** The narrow windows in which a monitor could leave a thread asleep at a free lock. */
public final class WakeUps {
    private static final String LOST =
            "This many updates were lost: two sections overlapped (Lock contract: one holder at a time).";

    private WakeUps() {}

    @JCStressTest
    @Description("Does the last exit of a monitor wake a thread that is joining the queue at that moment?")
    @Outcome(id = "0, intact", expect = ACCEPTABLE, desc = "The arrival got the lock.")
    @Outcome(id = "1, intact", expect = FORBIDDEN, desc = LOST)
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches({"queued", "heir woken"})
    @State
    public static class ExitAgainstArrival {
        final Sample sample = new Sample(Start.INFLATED, 2, Tuning.parking(QueuePolicy.DRAIN));
        final MarkWordLock lock = sample.lock();
        final Contest contest = new Contest();

        @Actor
        public void owner() {
            sample.setUpAndMeet();
            lock.run(() -> contest.ownerSection(sample::dwell));
        }

        @Actor
        public void arrival() {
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
    @Description("Is an heir woken again after the owner has barged back in ahead of it?")
    @Outcome(id = "0, intact", expect = ACCEPTABLE, desc = "The heir got the lock in the end.")
    @Outcome(id = "[1-9]\\d*, intact", expect = FORBIDDEN, desc = LOST)
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("heir woken")
    @State
    public static class ExitAgainstResigningHeir {
        final Sample sample = new Sample(Start.THIN, 2, Tuning.parking(QueuePolicy.DRAIN));
        final MarkWordLock lock = sample.lock();
        final Contest contest = new Contest();

        @Actor
        public void owner() {
            sample.setUpAndMeet();
            SpinWait.until(lock::hasQueuedThreads);
            lock.unlock();
            lock.run(() -> contest.ownerSection(sample::dwell));
        }

        @Actor
        public void heir() {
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
    @Description("Under the fair policy, can an owner that unlocks and locks again pass a queued thread?")
    @Outcome(id = "true, intact", expect = ACCEPTABLE, desc = "The queued thread went first.")
    @Outcome(
            id = "false, intact",
            expect = FORBIDDEN,
            desc = "The owner barged (Lock contract: a fair lock is granted in arrival order).")
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("heir woken")
    @State
    public static class FairMeansNoBarging {
        final Sample sample = new Sample(Start.THIN, 2, Tuning.parking(QueuePolicy.FAIR));
        final MarkWordLock lock = sample.lock();
        boolean served;

        @Actor
        public void owner(ZL_Result r) {
            sample.setUpAndMeet();
            SpinWait.until(lock::hasQueuedThreads);
            lock.unlock();
            lock.run(() -> r.r1 = served);
        }

        @Actor
        public void queued() {
            sample.meet();
            lock.run(() -> served = true);
        }

        @Arbiter
        public void arbiter(ZL_Result r) {
            r.r2 = sample.finish();
        }
    }

    @JCStressTest
    @Description("Does an interrupt leave a thread that is blocked in lock() blocked, with its status kept?")
    @Outcome(
            id = "true, true, intact",
            expect = ACCEPTABLE,
            desc = "It got the lock after the holder, and was still interrupted.")
    @Outcome(
            id = {"false, true, intact", "false, false, intact"},
            expect = FORBIDDEN,
            desc = "The interrupt let it in beside the holder (Lock contract: one holder at a time).")
    @Outcome(
            id = "true, false, intact",
            expect = FORBIDDEN,
            desc = "The interrupt was lost (Lock contract: lock() does not respond to interrupts).")
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("queued")
    @State
    public static class InterruptAgainstLock {
        final Sample sample = new Sample(Start.THIN, 2, Tuning.parking(QueuePolicy.DRAIN));
        final MarkWordLock lock = sample.lock();
        Thread target = Thread.currentThread();
        boolean finished;

        @Actor
        public void holder() {
            sample.setUpAndMeet();
            SpinWait.until(lock::hasQueuedThreads);
            target.interrupt();
            sample.dwell();
            finished = true;
            lock.unlock();
        }

        @Actor
        public void blocked(ZZL_Result r) {
            target = Thread.currentThread();
            sample.meet();
            lock.run(() -> r.r1 = finished);
            r.r2 = Thread.interrupted();
        }

        @Arbiter
        public void arbiter(ZZL_Result r) {
            r.r3 = sample.finish();
        }
    }
}
