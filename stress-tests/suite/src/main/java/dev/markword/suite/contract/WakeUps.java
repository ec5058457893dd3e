package dev.markword.suite.contract;

import static dev.markword.suite.contract.Entry.GAVE_UP_EARLY;
import static dev.markword.suite.contract.Findings.STUCK;
import static dev.markword.suite.contract.Findings.TWO_OWNERS;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** Nobody is left waiting for a lock that is free. */
@SuppressWarnings("LockNotBeforeTry") // a sample that throws is over, and its lock is not used again
public final class WakeUps {
    private WakeUps() {}

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("The owner unlocks just as another thread gives up spinning and goes to sleep. Does one of them "
            + "notice the other?")
    @Outcome(id = "got in", expect = ACCEPTABLE, desc = "The owner saw the waiter, or the waiter saw the free lock.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The wake-up was lost: the waiter did not look at the lock again after it had queued, or the owner "
                    + "looked at the queue before it let go. Lock.lock waits only until the lock can be acquired.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The waiter got in before the unlock. Lock grants exclusive access.")
    @State
    public static class UnlockAsWaiterParks {
        private final WatchedLock lock = new WatchedLock(LockUnderTest.create());
        private final Race race = new Race(this, lock);

        @Actor
        public void owner() {
            race.first(() -> {
                lock.lock();
                race.meet();
                race.dawdle(Chance.oneIn(8) ? 250_000 : 8_000);
                race.delayStores();
                lock.unlock();
            });
        }

        @Actor
        public void waiter() {
            race.second(() -> {
                race.meet();
                race.dawdle(500);
                lock.lock();
                lock.unlock();
            });
        }

        @Arbiter
        public void verdict(L_Result r) {
            r.r1 = race.outcome("got in");
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Up to five threads queue, in any of the ways that the lock offers. Does one unlock get them all "
            + "through, one by one?")
    @Outcome(id = "all got in", expect = ACCEPTABLE, desc = "Each thread woke the next.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The chain of wake-ups broke, or the queue dropped a thread. Lock.lock waits only until the lock "
                    + "can be acquired.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "Several waiters were woken, and not all of them competed for the lock again. Lock grants exclusive"
                    + " access.")
    @Outcome(
            id = GAVE_UP_EARLY,
            expect = FORBIDDEN,
            desc = "A timed waiter gave up with nearly an hour left. Lock.tryLock returns false only when the time has"
                    + " elapsed.")
    @State
    public static class EveryWaiterGetsIn {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.holder();
                for (int waiters = Chance.between(2, 5); waiters > 0; waiters--) {
                    Entry entry = Entry.any();
                    scene.thread().blocksIn(() -> {
                        entry.enter(scene.lock);
                        scene.leave();
                    });
                }
                owner.does(scene.lock::unlock);
                return "all got in";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("The owner unlocks and locks again before the thread that it woke can run. Is that thread woken a "
            + "second time?")
    @Outcome(
            id = "all got in",
            expect = ACCEPTABLE,
            desc = "The woken thread won the lock, or lost it and was woken again.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The woken thread lost the race and slept again, but had left the queue or still counted as awake. "
                    + "Lock.lock waits only until the lock can be acquired.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The woken thread assumed that the lock was being kept for it. Lock grants exclusive access.")
    @State
    public static class OwnerBargesBack {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.holder();
                List<Role> waiters = scene.waiters(Chance.between(1, 3));
                owner.does(() -> {
                    scene.lock.unlock();
                    scene.lock.lock();
                });
                waiters.get(0).settles();
                owner.does(scene.lock::unlock);
                return "all got in";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("New threads arrive while the queue drains, and again after it has emptied. Does the queue keep "
            + "them all?")
    @Outcome(id = "all got in", expect = ACCEPTABLE, desc = "The queue took threads in while it let others out.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "A thread was linked to a part of the queue that was being dropped, or the emptied queue was not "
                    + "reset. Lock.lock waits only until the lock can be acquired.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "An arrival slipped in while the lock passed from one thread to the next. Lock grants exclusive "
                    + "access.")
    @State
    public static class ArrivalsDuringHandOver {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                List<Role> threads = List.of(scene.thread(), scene.thread(), scene.thread());
                Role owner = scene.thread();
                for (int round = 0; round < 2; round++) {
                    owner.does(scene.lock::lock);
                    for (Role thread : threads) {
                        thread.blocksIn(() -> {
                            for (int visit = 0; visit < 3; visit++) {
                                scene.lock.lock();
                                Chance.dawdle(20_000);
                                scene.lock.unlock();
                                Chance.dawdle(20_000);
                            }
                        });
                    }
                    owner.does(scene.lock::unlock);
                    scene.allFinish();
                }
                return "all got in";
            });
        }
    }
}
