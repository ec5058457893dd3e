package dev.markword.suite.contract;

import static dev.markword.suite.contract.Entry.GAVE_UP_EARLY;
import static dev.markword.suite.contract.Findings.STUCK;
import static dev.markword.suite.contract.Findings.TWO_OWNERS;
import static dev.markword.suite.contract.Violation.require;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.locks.Lock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** One owner at a time, and each sees what the one before it wrote. */
@SuppressWarnings("LockNotBeforeTry") // a sample that throws is over, and its lock is not used again
public final class Exclusion {
    private Exclusion() {}

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Two threads call lock() on a new lock at the same moment. Does only one get in?")
    @Outcome(id = "one at a time", expect = ACCEPTABLE, desc = "One thread waited for the other.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "Both found the lock free and both took it: the check and the claim are not one atomic step. Lock "
                    + "grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The loser of the race never got in. Lock.lock waits only until the lock can be acquired.")
    @State
    public static class TwoArriveAtOnce {
        private final WatchedLock lock = new WatchedLock(LockUnderTest.create());
        private final Race race = new Race(this, lock);

        @Actor
        public void first() {
            race.first(() -> {
                race.meet();
                lock.lock();
                race.dawdle(1_000);
                lock.unlock();
            });
        }

        @Actor
        public void second() {
            race.second(() -> {
                race.meet();
                lock.lock();
                race.dawdle(1_000);
                lock.unlock();
            });
        }

        @Arbiter
        public void verdict(L_Result r) {
            r.r1 = race.outcome("one at a time");
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("One thread has had the lock to itself and keeps coming back. A second arrives for the first time. "
            + "Does the short cut of the first still exclude it?")
    @Outcome(
            id = "one at a time",
            expect = ACCEPTABLE,
            desc = "The stranger got in between two visits of the regular, or after the last.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The regular entered by a path that assumes it is alone, as a biased lock does whose revocation "
                    + "misses the owner. Lock grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "One of the two never got in. Lock.lock waits only until the lock can be acquired.")
    @State
    public static class StrangerMeetsRegular {
        private final WatchedLock lock = new WatchedLock(LockUnderTest.create());
        private final Race race = new Race(this, lock);

        @Actor
        public void regular() {
            race.first(() -> {
                for (int alone = Chance.between(1, 3); alone > 0; alone--) {
                    lock.lock();
                    lock.unlock();
                }
                race.meet();
                for (int visit = 0; visit < 3; visit++) {
                    race.delayStores();
                    lock.lock();
                    race.dawdle(500);
                    lock.unlock();
                }
            });
        }

        @Actor
        public void stranger() {
            race.second(() -> {
                race.meet();
                race.dawdle(1_000);
                lock.lock();
                race.dawdle(1_000);
                lock.unlock();
            });
        }

        @Arbiter
        public void verdict(L_Result r) {
            r.r1 = race.outcome("one at a time");
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("All samples share one lock. Does it still exclude after many thousands of contended acquisitions?")
    @Outcome(id = "one at a time", expect = ACCEPTABLE, desc = "The lock's history made no difference.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The lock wore out, as when a counter wraps or an adaptive lock changes its mode. Lock grants "
                    + "exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "A used lock left a thread waiting. Lock.lock waits only until the lock can be acquired.")
    @State
    public static class WornLock {
        private static final WatchedLock LOCK = new WatchedLock(LockUnderTest.create());

        private final Race race = new Race(this, LOCK);

        @Actor
        public void first() {
            race.first(this::visit);
        }

        @Actor
        public void second() {
            race.second(this::visit);
        }

        @Arbiter
        public void verdict(L_Result r) {
            r.r1 = race.outcome("one at a time");
        }

        private void visit() {
            race.meet();
            for (int visit = 0; visit < 2; visit++) {
                LOCK.lock();
                race.dawdle(250);
                LOCK.unlock();
            }
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Two threads each add one to two plain fields under the lock. Does the later one see both writes of"
            + " the earlier?")
    @Outcome(id = "both counted", expect = ACCEPTABLE, desc = "The later thread saw all that the earlier one wrote.")
    @Outcome(
            id = "update lost",
            expect = FORBIDDEN,
            desc = "A thread read a stale or half-made value. An unlock happens-before the next lock (Lock, Memory "
                    + "Synchronization; JLS 17.4.5).")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "One of the two never got in. Lock.lock waits only until the lock can be acquired.")
    @State
    public static class PlainFieldsAreHandedOver {
        private final Lock lock = LockUnderTest.create(); // called directly, as watching would add fences
        private final Race race = new Race(this, new WatchedLock(lock));
        private int x;
        private long y;

        @Actor
        public void first() {
            race.first(this::increment);
        }

        @Actor
        public void second() {
            race.second(this::increment);
        }

        @Arbiter
        public void verdict(L_Result r) {
            race.afterwards(() -> require(x == 2 && y == 2, "update lost"));
            r.r1 = race.outcome("both counted");
        }

        private void increment() {
            race.meet();
            lock.lock();
            x++;
            y++;
            lock.unlock();
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("A lock that has only ever known one thread is held when a second arrives. Does the second wait, "
            + "and get in afterwards?")
    @Outcome(id = "waited", expect = ACCEPTABLE, desc = "The second thread got in after the unlock.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The first contention let the newcomer in, as when revoking a bias or inflating a thin lock forgets"
                    + " the owner. Lock grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The first thread ever to wait was not woken. Lock.lock waits only until the lock can be acquired.")
    @State
    public static class SecondThreadFindsItBusy {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.thread().does(() -> {
                    for (int earlier = Chance.anyScaleBelow(2_048); earlier > 0; earlier--) {
                        scene.lock.lock();
                        scene.lock.unlock();
                    }
                    scene.lock.lock();
                });
                scene.waiter();
                owner.does(scene.lock::unlock);
                return "waited";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("The owner stays inside for tens of milliseconds. Do waiters that have spun, yielded and napped "
            + "still stay out?")
    @Outcome(id = "waited", expect = ACCEPTABLE, desc = "Both waiters outlasted the owner.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "A waiter ran out of spins or of time, and went in anyway. Lock grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "A waiter that had gone into its deepest sleep was not woken. Lock.lock waits only until the lock "
                    + "can be acquired.")
    @State
    public static class LongHold {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.holder();
                scene.waiters(2);
                Thread.sleep(Chance.oneIn(8) ? 120 : 15);
                owner.does(scene.lock::unlock);
                return "waited";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("LockSupport.park may return for no reason. Does a waiter that wakes too soon go back to waiting?")
    @Outcome(id = "waited", expect = ACCEPTABLE, desc = "The waiter looked again, and went on waiting.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The waiter took waking up for owning the lock: park is not in a loop. Lock grants exclusive "
                    + "access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The waiter lost its place when it woke too soon. Lock.lock waits only until the lock can be "
                    + "acquired.")
    @Outcome(
            id = GAVE_UP_EARLY,
            expect = FORBIDDEN,
            desc = "A timed waiter took the wake-up for its timeout. Lock.tryLock returns false only when the time has"
                    + " elapsed.")
    @State
    public static class StrayUnpark {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.holder();
                scene.waiters(Chance.between(0, 1));
                Entry entry = Entry.any();
                Role waiter = scene.thread().blocksIn(() -> {
                    entry.enter(scene.lock);
                    scene.leave();
                });
                for (int strays = Chance.between(1, 3); strays > 0; strays--) {
                    waiter.unpark();
                    waiter.settles();
                }
                owner.does(scene.lock::unlock);
                return "waited";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("A thread takes two locks and releases the first one first. Are the two independent?")
    @Outcome(id = "independent", expect = ACCEPTABLE, desc = "Each lock opened when it was itself released.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "Releasing one lock opened the other: they share state, such as one queue node for each thread. "
                    + "Lock grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "One lock stayed shut because of the other. Lock.lock waits only until the lock can be acquired.")
    @State
    public static class HandOverHand {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                WatchedLock second = new WatchedLock(LockUnderTest.create());
                Role owner = scene.holder().does(second::lock);
                Role atFirst = scene.waiter();
                Role atSecond = scene.thread().blocksIn(() -> {
                    second.lock();
                    second.unlock();
                });
                owner.does(scene.lock::unlock);
                atFirst.finishes();
                atSecond.settles();
                owner.does(second::unlock);
                return "independent";
            });
        }
    }
}
