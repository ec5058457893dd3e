package dev.markword.suite.contract;

import static dev.markword.suite.contract.Entry.GAVE_UP_EARLY;
import static dev.markword.suite.contract.Findings.STUCK;
import static dev.markword.suite.contract.Findings.TWO_OWNERS;
import static dev.markword.suite.contract.Violation.require;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.runner.api.Requires;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A signal reaches a thread that waits for it. Waiters loop, so a spurious wake-up is never a fault. */
@SuppressWarnings("LockNotBeforeTry") // a sample that throws is over, and its lock is not used again
public final class Signals {
    private Signals() {}

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("One thread signals the moment that another's await lets go of the lock. Is the waiter already "
            + "listening?")
    @Requires(Offers.Conditions.class)
    @Outcome(
            id = "delivered",
            expect = ACCEPTABLE,
            desc = "The waiter heard the signal, or found the token without waiting.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The signal fell between the waiter's unlock and its joining the condition. Condition.await "
                    + "releases the lock and starts to wait atomically.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "A waiter came back while another thread had the lock (Condition.await). Lock grants exclusive "
                    + "access.")
    @State
    public static class SignalMeetsAwait {
        private final WatchedLock lock = new WatchedLock(LockUnderTest.create());
        private final Race race = new Race(this, lock);
        private final Tokens tokens = new Tokens(lock);

        @Actor
        public void waiter() {
            race.first(() -> {
                lock.lock();
                race.meet();
                race.dawdle(2_000);
                tokens.take();
                lock.unlock();
            });
        }

        @Actor
        public void signaller() {
            race.second(() -> {
                race.meet();
                if (Chance.oneIn(2) && Feature.TRY_LOCK.offered()) {
                    // Polling gets in sooner after the release than being woken does.
                    for (int polls = 0; polls < 500; polls++) {
                        if (lock.tryLock()) {
                            tokens.put();
                            lock.unlock();
                            return;
                        }
                    }
                }
                tokens.deliver();
            });
        }

        @Arbiter
        public void verdict(L_Result r) {
            r.r1 = race.outcome("delivered");
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Up to four threads wait, and as many signals follow, in one hold or in several. Does each wake "
            + "another thread, also when the condition is used again?")
    @Requires(Offers.Conditions.class)
    @Outcome(id = "all woke", expect = ACCEPTABLE, desc = "No two signals went to the same waiter.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "Two signals went to one waiter or merged into one, or the emptied wait queue was not reset. "
                    + "Condition.signal wakes one waiting thread.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "A waiter came back while another thread had the lock (Condition.await). Lock grants exclusive "
                    + "access.")
    @State
    public static class EachSignalWakesAnother {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Tokens tokens = new Tokens(scene.lock);
                Role signaller = scene.thread();
                for (int round = 0; round < 2; round++) {
                    int waiters = Chance.between(1, 4);
                    for (int i = 0; i < waiters; i++) {
                        tokens.taker(scene);
                    }
                    signaller.does(() -> {
                        scene.lock.lock();
                        for (int i = 0; i < waiters; i++) {
                            tokens.put();
                            if (Chance.oneIn(2)) {
                                scene.leave();
                                scene.lock.lock();
                            }
                        }
                        scene.leave();
                    });
                    scene.allFinish();
                }
                return "all woke";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Up to five threads wait, and others queue for the lock. Does one signalAll() get them all through,"
            + " after the signaller has left?")
    @Requires(Offers.Conditions.class)
    @Outcome(id = "all woke", expect = ACCEPTABLE, desc = "Every waiter came back, each with the lock.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "A waiter was dropped on the way from the condition to the lock's queue. Condition.signalAll wakes "
                    + "all waiting threads.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "A waiter came back while another thread had the lock (Condition.await). Lock grants exclusive "
                    + "access.")
    @State
    public static class SignalAllWakesAll {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Tokens tokens = new Tokens(scene.lock);
                int waiters = Chance.between(2, 5);
                Role first = tokens.taker(scene);
                for (int i = 1; i < waiters; i++) {
                    tokens.taker(scene);
                }
                Role signaller = scene.holder();
                scene.waiters(Chance.between(0, 1));
                signaller.does(() -> tokens.putAll(waiters));
                first.settles();
                signaller.does(scene.lock::unlock);
                return "all woke";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Threads wait on two conditions of one lock. Does a signal reach a waiter of its own condition?")
    @Requires(Offers.Conditions.class)
    @Outcome(id = "delivered", expect = ACCEPTABLE, desc = "Each signal woke the thread that waited for it.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The conditions share a wait queue, and the signal was spent on a waiter of the other. "
                    + "Condition.signal wakes one waiting thread.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "A waiter came back while another thread had the lock (Condition.await). Lock grants exclusive "
                    + "access.")
    @State
    public static class ConditionsAreSeparate {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                List<Tokens> tokens = List.of(new Tokens(scene.lock), new Tokens(scene.lock));
                List<Role> waiters =
                        List.of(tokens.get(0).taker(scene), tokens.get(1).taker(scene));
                int chosen = Chance.between(0, 1);
                Role signaller = scene.thread().does(tokens.get(chosen)::deliver);
                waiters.get(chosen).finishes();
                signaller.does(tokens.get(1 - chosen)::deliver);
                return "delivered";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("A waiter has left the condition by a timeout or an interrupt. Does the next signal go to one that "
            + "is still there?")
    @Requires(Offers.Conditions.class)
    @Outcome(id = "delivered", expect = ACCEPTABLE, desc = "The signal passed over the thread that had left.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The signal was spent on a thread that had left, or its leaving cut the wait queue. "
                    + "Condition.signal wakes one waiting thread.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "A waiter came back while another thread had the lock (Condition.await). Lock grants exclusive "
                    + "access.")
    @State
    public static class SignalSkipsThoseWhoLeft {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Tokens tokens = new Tokens(scene.lock);
                int ahead = Chance.between(0, 1);
                int takers = ahead + Chance.between(1 - ahead, 2);
                for (int i = 0; i < ahead; i++) {
                    tokens.taker(scene);
                }
                boolean timed = !TimedWait.offered().isEmpty() && Chance.oneIn(2);
                Role quitter = scene.holder().blocksIn(() -> {
                    if (timed) {
                        Chance.oneOf(TimedWait.offered()).sitOut(scene.lock, tokens.available, 1);
                    } else {
                        tokens.takeIsInterrupted();
                    }
                    scene.leave();
                });
                for (int i = ahead; i < takers; i++) {
                    tokens.taker(scene);
                }
                if (!timed) {
                    quitter.interrupt();
                }
                for (int i = 0; i < takers; i++) {
                    quitter.does(tokens::deliver);
                }
                return "delivered";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Does a timed await end at a signal, and without one report a timeout only after its time, with the"
            + " lock held?")
    @Requires({Offers.Conditions.class, Offers.AnyTimedWait.class})
    @Outcome(id = "signalled", expect = ACCEPTABLE, desc = "The signal ended a wait of an hour.")
    @Outcome(
            id = "timed out",
            expect = ACCEPTABLE,
            desc = "The wait lasted its time, and ended once the lock was free.")
    @Outcome(
            id = GAVE_UP_EARLY,
            expect = FORBIDDEN,
            desc = "It reported a timeout with time to spare. Condition's timed waits do so only when the time has "
                    + "elapsed.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The waiter missed the signal or ignored its timeout. Condition's timed waits end at either.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "A waiter came back while another thread had the lock (Condition.await). Lock grants exclusive "
                    + "access.")
    @State
    public static class TimedAwaitKeepsItsWord {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Tokens tokens = new Tokens(scene.lock);
                TimedWait wait = Chance.oneOf(TimedWait.offered());
                if (Chance.oneIn(2)) {
                    scene.holder().blocksIn(() -> {
                        tokens.takeBy(() -> require(
                                !wait.timesOut(scene.lock, tokens.available, TimedWait.AN_HOUR), GAVE_UP_EARLY));
                        scene.leave();
                    });
                    scene.thread().does(tokens::deliver);
                    return "signalled";
                }
                Role waiter = scene.holder().blocksIn(() -> {
                    long start = System.nanoTime();
                    wait.sitOut(scene.lock, tokens.available, 5);
                    require(
                            System.nanoTime() - start >= TimeUnit.MILLISECONDS.toNanos(4),
                            GAVE_UP_EARLY); // 1 ms to round
                    scene.leave();
                });
                if (Chance.oneIn(2)) {
                    Role owner = scene.holder();
                    Thread.sleep(7);
                    owner.does(scene.lock::unlock);
                }
                waiter.finishes();
                return "timed out";
            });
        }
    }
}
