package dev.markword.suite.contract;

import static dev.markword.suite.contract.Entry.GAVE_UP_EARLY;
import static dev.markword.suite.contract.Findings.STUCK;
import static dev.markword.suite.contract.Findings.TWO_OWNERS;
import static dev.markword.suite.contract.Violation.require;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.runner.api.Requires;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A reentrant lock counts its owner's holds, and opens when the last one goes. */
@SuppressWarnings("LockNotBeforeTry") // a sample that throws is over, and its lock is not used again
public final class Holds {
    private Holds() {}

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("The owner nests two to six deep, now and then 300, and a rival arrives on the way down. Does the "
            + "lock open at the last unlock, and not before?")
    @Requires(Offers.Reentrancy.class)
    @Outcome(id = "opened at the last", expect = ACCEPTABLE, desc = "The rival got in after the outermost unlock.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The lock opened while its owner still had a hold. Lock grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The lock kept a hold that had been given back. A reentrant lock is free after as many unlocks as "
                    + "locks.")
    @State
    public static class OpensAtTheLastUnlock {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                int depth = Chance.oneIn(8) ? 300 : Chance.between(2, 6);
                int left = Chance.between(1, Math.min(depth, 6));
                Role owner = scene.thread().does(() -> {
                    scene.lock.lockTimes(depth);
                    for (int holds = depth; holds > left; holds--) {
                        scene.lock.unlock();
                    }
                });
                scene.unwindAgainstRival(owner, left);
                return "opened at the last";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Others are queued, and the owner enters again in each way that the lock offers. Does it get past "
            + "them, with one more hold each time?")
    @Requires(Offers.Reentrancy.class)
    @Outcome(id = "all counted", expect = ACCEPTABLE, desc = "Each entry succeeded at once and needed its own unlock.")
    @Outcome(
            id = "owner refused",
            expect = FORBIDDEN,
            desc = "The owner's tryLock() returned false. Lock.tryLock acquires a lock that is available, and a "
                    + "reentrant one is available to its owner.")
    @Outcome(
            id = GAVE_UP_EARLY,
            expect = FORBIDDEN,
            desc = "The owner's timed tryLock returned false. Lock.tryLock acquires a lock that is available, and a "
                    + "reentrant one is available to its owner.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "One way of entry did not count its hold, so the lock opened too soon. Lock grants exclusive "
                    + "access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The owner queued behind threads that wait for it, or an entry counted twice. A reentrant lock is "
                    + "free after as many unlocks as locks.")
    @State
    public static class EveryEntryCounts {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.holder();
                scene.waiters(Chance.between(0, 2));
                int depth = Chance.between(2, 4);
                for (int holds = 1; holds < depth; holds++) {
                    if (Feature.TRY_LOCK.offered() && Chance.oneIn(3)) {
                        require(owner.answers(scene.lock::tryLock), "owner refused");
                    } else {
                        Entry entry = Entry.any();
                        owner.does(() -> entry.enter(scene.lock));
                    }
                }
                scene.unwindAgainstRival(owner, depth);
                return "all counted";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Two threads nest three deep at the same moment. Do the count and the owner survive the change of "
            + "hands?")
    @Requires(Offers.Reentrancy.class)
    @Outcome(id = "one at a time", expect = ACCEPTABLE, desc = "Each thread's holds were its own.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "Contention reset the count, or a former owner took itself for the present one. Lock grants "
                    + "exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "A thread did not count as the owner of its own lock, as when the last owner clears that field "
                    + "after it has let go. A reentrant lock is free after as many unlocks as locks.")
    @State
    public static class NestingUnderContention {
        private final WatchedLock lock = new WatchedLock(LockUnderTest.create());
        private final Race race = new Race(this, lock);

        @Actor
        public void first() {
            race.first(this::nest);
        }

        @Actor
        public void second() {
            race.second(this::nest);
        }

        @Arbiter
        public void verdict(L_Result r) {
            r.r1 = race.outcome("one at a time");
        }

        private void nest() {
            race.meet();
            for (int visit = 0; visit < 2; visit++) {
                lock.lockTimes(3);
                for (int holds = 3; holds > 0; holds--) {
                    race.dawdle(250);
                    lock.unlock();
                }
            }
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("The lock has passed from one thread to another. Must the former owner wait like anyone else, and "
            + "does the new one start from one hold?")
    @Requires(Offers.Reentrancy.class)
    @Outcome(id = "waited", expect = ACCEPTABLE, desc = "Nothing of the first ownership was left.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The former owner's lock() passed for a re-entry. Lock grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The new owner inherited holds. A reentrant lock is free after as many unlocks as locks.")
    @State
    public static class FormerOwnerIsAStranger {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role former = scene.thread().does(() -> scene.lock.lockTimes(Chance.between(1, 4)));
                Role next = scene.thread().blocksIn(scene.lock::lock);
                former.does(scene.lock::unlockFully);
                next.finishes();
                former.blocksIn(scene::passThrough);
                next.does(scene.lock::unlock);
                return "waited";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Two threads await at different depths, and a third signals at its own. Does await give up all "
            + "holds, and give each thread its own back?")
    @Requires({Offers.Reentrancy.class, Offers.Conditions.class})
    @Outcome(id = "restored", expect = ACCEPTABLE, desc = "Each waiter came back as deep as it had been.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "A waiter came back with fewer holds than it had (Condition.await). Lock grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "A waiter kept a hold while it waited, or came back with too many. Condition.await releases the "
                    + "lock and re-acquires it as it was.")
    @State
    public static class AwaitRestoresEachWaitersHolds {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                List<Tokens> tokens = List.of(new Tokens(scene.lock), new Tokens(scene.lock));
                List<Integer> depths = List.of(Chance.between(2, 5), Chance.between(1, 5));
                List<Role> waiters = new ArrayList<>();
                for (int depth : depths) {
                    Tokens own = tokens.get(waiters.size());
                    waiters.add(scene.thread()
                            .does(() -> scene.lock.lockTimes(depth))
                            .blocksIn(own::takeSomehow));
                }
                Role signaller = scene.thread();
                for (int i = 0; i < waiters.size(); i++) {
                    Tokens own = tokens.get(i);
                    signaller.does(() -> {
                        scene.lock.lockTimes(Chance.between(1, 3));
                        own.put();
                        scene.lock.unlockFully();
                    });
                    scene.unwindAgainstRival(waiters.get(i).finishes(), depths.get(i));
                }
                return "restored";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("An await inside nested holds ends by an interrupt or a timeout. Are the holds back on those paths "
            + "too?")
    @Requires({Offers.Reentrancy.class, Offers.Conditions.class})
    @Outcome(id = "restored", expect = ACCEPTABLE, desc = "The waiter came back as deep as it had been.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The waiter came back with fewer holds than it had (Condition.await). Lock grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The waiter never came back, or came back with too many holds. Condition.await re-acquires the lock"
                    + " in all cases.")
    @State
    public static class AbortedAwaitRestoresHolds {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Tokens none = new Tokens(scene.lock);
                int depth = Chance.between(2, 5);
                Role waiter = scene.thread().does(() -> scene.lock.lockTimes(depth));
                if (TimedWait.offered().isEmpty() || Chance.oneIn(2)) {
                    waiter.blocksIn(none::takeIsInterrupted).interrupt();
                } else {
                    TimedWait wait = Chance.oneOf(TimedWait.offered());
                    waiter.does(() -> wait.sitOut(scene.lock, none.available, 1));
                }
                scene.unwindAgainstRival(waiter.finishes(), depth);
                return "restored";
            });
        }
    }
}
