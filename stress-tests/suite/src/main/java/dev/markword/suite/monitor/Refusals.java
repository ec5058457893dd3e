package dev.markword.suite.monitor;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.MarkWordLock;
import dev.markword.QueuePolicy;
import dev.markword.harness.Jitter;
import dev.markword.harness.SpinWait;
import dev.markword.runner.api.Reaches;
import dev.markword.suite.sample.Sample;
import dev.markword.suite.sample.Start;
import dev.markword.suite.sample.Tuning;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.ZZL_Result;

/**
 * A thread posts work and tries the lock. If it is refused, it leaves the work to the holder, who looks for it after the
 * unlock. That holds with {@code ReentrantLock}, and must where an unlock is a plain store.
 */
public final class Refusals {
    private static final String STRANDED = "The try was refused, and no holder saw the work"
            + " (ReentrantLock contract: a lock is free once its unlock has returned).";

    private Refusals() {}

    @JCStressTest
    @Description("Does a thin holder that exits by a plain store see the work of a thread that it has refused?")
    @Outcome(
            id = {"true, true, intact", "true, false, intact"},
            expect = ACCEPTABLE,
            desc = "The try succeeded.")
    @Outcome(
            id = "false, true, intact",
            expect = ACCEPTABLE,
            desc = "The try was refused, and the holder saw the work.")
    @Outcome(id = "false, false, intact", expect = FORBIDDEN, desc = STRANDED)
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("handshake")
    @State
    public static class ByAThinHolder {
        final Sample sample = new Sample(Start.EXITS_BY_STORE, 2);

        /** It does not point at the holder's record before the race. */
        final MarkWordLock lock = sample.sibling();

        volatile boolean work;

        @Actor
        public void holder(ZZL_Result r) {
            sample.setUpAndMeet();
            lock.run(Jitter::inSection);
            r.r2 = work;
        }

        @Actor
        public void poster(ZZL_Result r) {
            sample.meet();
            work = true;
            r.r1 = tryAndLeave(lock);
        }

        @Arbiter
        public void arbiter(ZZL_Result r) {
            r.r3 = sample.finish(lock);
        }
    }

    @JCStressTest
    @Description("Does the owner of a saturated monitor see the work of a thread that it has refused?")
    @Outcome(
            id = {"true, true, intact", "true, false, intact"},
            expect = ACCEPTABLE,
            desc = "The try succeeded.")
    @Outcome(
            id = "false, true, intact",
            expect = ACCEPTABLE,
            desc = "The try was refused, and the owner saw the work or the heir had the lock.")
    @Outcome(id = "false, false, intact", expect = FORBIDDEN, desc = STRANDED)
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("heir woken")
    @State
    public static class ByASaturatedMonitor {
        final Sample sample = new Sample(Start.SATURATED, 3);
        final MarkWordLock lock = sample.lock();
        volatile boolean held;
        volatile boolean heirIsNamed;
        volatile boolean work;
        boolean ownerSaw;
        boolean heirHasEntered;
        boolean heirCameFirst;

        @Actor
        public void owner() {
            sample.setUpAndMeet();
            lock.run(() -> {
                held = true;
                SpinWait.until(lock::hasQueuedThreads);
            });
            lock.run(() -> {
                heirIsNamed = true;
                Jitter.inSection();
            });
            ownerSaw = work;
        }

        @Actor
        public void heir() {
            sample.meet();
            SpinWait.until(() -> held);
            lock.run(() -> heirHasEntered = true);
        }

        @Actor
        public void poster(ZZL_Result r) {
            sample.meet();
            SpinWait.until(() -> heirIsNamed);
            tryAndLeave(lock); // the first refusal has a barrier of its own, and the second relies on it
            work = true;
            r.r1 = tryAndLeave(lock);
            lock.run(() -> heirCameFirst = heirHasEntered);
        }

        @Arbiter
        public void arbiter(ZZL_Result r) {
            r.r2 = ownerSaw || heirCameFirst;
            r.r3 = sample.finish();
        }
    }

    @JCStressTest
    @Description("Can a try be refused by waiters that are giving up, and never get the lock?")
    @Outcome(
            id = {"true, true, intact", "true, false, intact"},
            expect = ACCEPTABLE,
            desc = "The try succeeded.")
    @Outcome(id = "false, true, intact", expect = ACCEPTABLE, desc = "The try was refused, and a waiter had the lock.")
    @Outcome(
            id = "false, false, intact",
            expect = FORBIDDEN,
            desc =
                    "The try was refused, though nobody got the lock (Lock contract: tryLock takes a lock that is free).")
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("entry cancelled")
    @State
    public static class ByWaitersThatLeave {
        final Sample sample = new Sample(Start.THIN, 3, Tuning.parking(QueuePolicy.DRAIN));
        final MarkWordLock lock = sample.lock();
        final Thread[] waiters = new Thread[2];
        boolean entered;

        @Actor
        public void owner(ZZL_Result r) {
            sample.setUpAndMeet();
            SpinWait.until(() -> lock.getQueueLength() == waiters.length);
            for (Thread waiter : waiters) {
                waiter.interrupt();
            }
            lock.unlock();
            r.r1 = tryAndLeave(lock);
        }

        @Actor
        public void first() {
            waitAs(0);
        }

        @Actor
        public void second() {
            waitAs(1);
        }

        @Arbiter
        public void arbiter(ZZL_Result r) {
            r.r2 = entered;
            r.r3 = sample.finish();
        }

        private void waitAs(int index) {
            waiters[index] = Thread.currentThread();
            sample.meet();
            try {
                lock.lockInterruptibly();
                try {
                    entered = true;
                } finally {
                    lock.unlock();
                }
                Thread.interrupted(); // it came too late to matter
            } catch (InterruptedException expected) {
                // It has given up.
            }
        }
    }

    private static boolean tryAndLeave(MarkWordLock lock) {
        boolean taken = lock.tryLock();
        if (taken) {
            lock.unlock();
        }
        return taken;
    }
}
