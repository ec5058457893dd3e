package dev.markword.suite.contract;

import static dev.markword.suite.contract.Entry.GAVE_UP_EARLY;
import static dev.markword.suite.contract.Findings.STUCK;
import static dev.markword.suite.contract.Findings.TWO_OWNERS;
import static dev.markword.suite.contract.Violation.require;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.runner.api.Requires;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * Both forms of {@code tryLock} tell the truth: true with the lock, false without it, and not before the time is up.
 */
@SuppressWarnings("LockNotBeforeTry") // a sample that throws is over, and its lock is not used again
public final class Attempts {
    private Attempts() {}

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Does tryLock() return false at once while another thread holds the lock, and take it once it is "
            + "free?")
    @Requires(Offers.TryLock.class)
    @Outcome(
            id = "truthful",
            expect = ACCEPTABLE,
            desc = "It failed on the busy lock, left no trace, and then took the free one.")
    @Outcome(
            id = "refused a free lock",
            expect = FORBIDDEN,
            desc = "Nobody held the lock or waited for it. Lock.tryLock acquires a lock that is available.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "It returned true on a busy lock, or without taking the free one. Lock grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "It blocked, or its failure left a trace that strands others. Lock.tryLock returns immediately.")
    @State
    public static class TryLockTellsBusyFromFree {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role prober = scene.thread();
                if (!Chance.oneIn(4)) {
                    Role owner = scene.holder();
                    scene.waiters(Chance.between(0, 2));
                    prober.does(scene.lock::tryLock).does(scene.lock::tryLock);
                    owner.does(scene.lock::unlock);
                    scene.allFinish();
                }
                require(prober.answers(scene.lock::tryLock), "refused a free lock");
                scene.unwindAgainstRival(prober, 1);
                return "truthful";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("tryLock() races with another thread's entry and exit. Is its answer true to who has the lock?")
    @Requires(Offers.TryLock.class)
    @Outcome(id = "got in", expect = ACCEPTABLE, desc = "The attempt came before or after the other thread's hold.")
    @Outcome(id = "refused", expect = ACCEPTABLE, desc = "The attempt met the other thread, and left the lock alone.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The attempt checked and claimed in two steps. Lock grants exclusive access.")
    @Outcome(
            id = "left locked",
            expect = FORBIDDEN,
            desc = "Every thread that was told it had the lock has unlocked, and the lock is not free. Lock.tryLock "
                    + "returns false only if it did not acquire, and true if the lock is available.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The failed attempt left a trace that strands the other thread. Lock.lock waits only until the lock"
                    + " can be acquired.")
    @State
    public static class TryLockInARace {
        private final WatchedLock lock = new WatchedLock(LockUnderTest.create());
        private final Race race = new Race(this, lock);
        private boolean acquired;

        @Actor
        public void prober() {
            race.first(() -> {
                race.meet();
                race.dawdle(500);
                acquired = lock.tryLock();
                if (acquired) {
                    race.dawdle(500);
                    lock.unlock();
                }
            });
        }

        @Actor
        public void rival() {
            race.second(() -> {
                race.meet();
                if (Chance.oneIn(2)) {
                    lock.lock();
                } else if (!lock.tryLock()) {
                    return;
                }
                race.dawdle(500);
                lock.unlock();
            });
        }

        @Arbiter
        public void verdict(L_Result r) {
            race.afterwards(() -> requireFree(lock.tryLock(), lock));
            r.r1 = race.outcome(acquired ? "got in" : "refused");
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("A timeout of microseconds runs out just as the owner unlocks. Is the answer true to who has the "
            + "lock?")
    @Requires(Offers.TimedEntry.class)
    @Outcome(id = "got in", expect = ACCEPTABLE, desc = "The unlock came in time.")
    @Outcome(id = "timed out", expect = ACCEPTABLE, desc = "The time ran out first, and the lock was left alone.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "It returned true because time was left or because it was woken, not because it had the lock. Lock "
                    + "grants exclusive access.")
    @Outcome(
            id = "left locked",
            expect = FORBIDDEN,
            desc = "Every thread that was told it had the lock has unlocked, and the lock is not free. Lock.tryLock "
                    + "returns false only if it did not acquire, and true if the lock is available.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The attempt that timed out left a trace that strands the other thread. Lock.lock waits only until "
                    + "the lock can be acquired.")
    @State
    public static class TimeoutMeetsUnlock {
        private final WatchedLock lock = new WatchedLock(LockUnderTest.create());
        private final Race race = new Race(this, lock);
        private boolean acquired;

        @Actor
        public void owner() {
            race.first(() -> {
                lock.lock();
                race.meet();
                race.dawdle(64_000);
                lock.unlock();
                if (Chance.oneIn(2)) { // a waiter that only believes it has the lock does not keep this thread out
                    race.dawdle(1_000);
                    lock.lock();
                    race.dawdle(1_000);
                    lock.unlock();
                }
            });
        }

        @Actor
        public void waiter() {
            race.second(() -> {
                race.meet();
                acquired = lock.tryLock(Chance.anyScaleBelow(64_000), TimeUnit.NANOSECONDS);
                if (acquired) {
                    race.dawdle(4_000);
                    lock.unlock();
                }
            });
        }

        @Arbiter
        public void verdict(L_Result r) {
            race.afterwards(() -> requireFree(lock.tryLock(1, TimeUnit.SECONDS), lock));
            r.r1 = race.outcome(acquired ? "got in" : "timed out");
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("The lock stays busy. Does a timed tryLock return false, and only after its time, even if it is "
            + "woken on the way?")
    @Requires(Offers.TimedEntry.class)
    @Outcome(id = "timed out", expect = ACCEPTABLE, desc = "It waited for the whole time.")
    @Outcome(
            id = "rounded down",
            expect = ACCEPTABLE_INTERESTING,
            desc = "It returned less than a millisecond early, as a lock does that keeps time in milliseconds.")
    @Outcome(
            id = GAVE_UP_EARLY,
            expect = FORBIDDEN,
            desc = "It returned false with time to spare. Lock.tryLock returns false only when the waiting time has "
                    + "elapsed.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "It returned true when its time ran out. Lock grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "It ignored its timeout. Lock.tryLock returns false when the waiting time elapses.")
    @State
    public static class WaitsOutItsTime {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.holder();
                scene.waiters(Chance.between(0, 2));
                long timeout = TimeUnit.MILLISECONDS.toNanos(Chance.oneIn(8) ? 80 : Chance.between(3, 12));
                TimeUnit unit =
                        Chance.oneOf(List.of(TimeUnit.NANOSECONDS, TimeUnit.MICROSECONDS, TimeUnit.MILLISECONDS));
                AtomicLong spare = new AtomicLong();
                Role waiter = scene.thread().blocksIn(() -> {
                    long start = System.nanoTime();
                    scene.lock.tryLock(unit.convert(timeout, TimeUnit.NANOSECONDS), unit);
                    spare.set(timeout - (System.nanoTime() - start));
                });
                for (int strays = Chance.between(0, 3); strays > 0; strays--) {
                    Thread.sleep(1);
                    waiter.unpark();
                }
                waiter.finishes();
                require(spare.get() <= TimeUnit.MILLISECONDS.toNanos(1), GAVE_UP_EARLY);
                owner.does(scene.lock::unlock);
                return spare.get() > 0 ? "rounded down" : "timed out";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("The lock comes free long before the timeout, which may be as large as Long.MAX_VALUE days. Does a "
            + "timed tryLock take it?")
    @Requires(Offers.TimedEntry.class)
    @Outcome(id = "got in", expect = ACCEPTABLE, desc = "The unlock woke it, and it held the lock.")
    @Outcome(
            id = GAVE_UP_EARLY,
            expect = FORBIDDEN,
            desc = "It returned false with time to spare: it misread the unit, overflowed its deadline, or gave up "
                    + "after losing one race. Lock.tryLock returns false only when the waiting time has elapsed.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "It returned true without the lock. Lock grants exclusive access.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The unlock did not wake it. Lock.tryLock returns when the lock is acquired.")
    @State
    public static class SucceedsWithinItsTime {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.holder();
                boolean huge = Chance.oneIn(3);
                TimeUnit unit = huge ? Chance.oneOf(List.of(TimeUnit.values())) : TimeUnit.HOURS;
                long time = huge ? Long.MAX_VALUE : 1;
                Role waiter = scene.thread().blocksIn(() -> require(scene.lock.tryLock(time, unit), GAVE_UP_EARLY));
                boolean barges = Feature.TRY_LOCK.offered() && Chance.oneIn(2);
                owner.does(() -> {
                    scene.lock.unlock();
                    if (barges && scene.lock.tryLock()) { // snatch it back, if the lock allows barging
                        scene.leave();
                    }
                });
                scene.unwindAgainstRival(waiter.finishes(), 1);
                return "got in";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("With a timeout of zero or less, does tryLock still take a free lock, and come straight back from a"
            + " busy one?")
    @Requires(Offers.TimedEntry.class)
    @Outcome(id = "did not wait", expect = ACCEPTABLE, desc = "It behaved as a single attempt.")
    @Outcome(
            id = "refused a free lock",
            expect = FORBIDDEN,
            desc = "It looked at the clock before it looked at the lock. Lock.tryLock returns true immediately if the "
                    + "lock is available.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "It took zero to mean for ever, as Object.wait does. Lock.tryLock does not wait at all if the time "
                    + "is zero or less.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "It returned true without the lock. Lock grants exclusive access.")
    @State
    public static class NoTimeMeansNoWait {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                long time = Chance.oneOf(List.of(0L, -1L, -1_000L));
                TimeUnit unit = Chance.oneOf(List.of(TimeUnit.NANOSECONDS, TimeUnit.MILLISECONDS, TimeUnit.SECONDS));
                Role owner = scene.thread();
                require(owner.answers(() -> scene.lock.tryLock(time, unit)), "refused a free lock");
                scene.thread().does(() -> scene.lock.tryLock(time, unit));
                scene.unwindAgainstRival(owner, 1);
                return "did not wait";
            });
        }
    }

    private static void requireFree(boolean acquired, Lock lock) {
        require(acquired, "left locked");
        lock.unlock();
    }
}
