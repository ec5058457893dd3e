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
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.L_Result;

/** A waiter that gives up takes nothing with it: not the lock, not a wake-up, not the threads behind it. */
@SuppressWarnings("LockNotBeforeTry") // a sample that throws is over, and its lock is not used again
public final class Cancellation {
    private Cancellation() {}

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Some threads of a queue are interrupted: at its head, in the middle, at its tail or side by side. "
            + "Do the others still get in?")
    @Requires(Offers.InterruptibleEntry.class)
    @Outcome(id = "the rest got in", expect = ACCEPTABLE, desc = "The queue closed over the gaps.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The wake-up went to a thread that had left, or its leaving cut the queue. Lock.lock waits only "
                    + "until the lock can be acquired.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The thread behind a cancelled one took that for its turn. Lock grants exclusive access.")
    @Outcome(
            id = GAVE_UP_EARLY,
            expect = FORBIDDEN,
            desc = "A timed waiter answered the interrupt with false. Lock.tryLock throws InterruptedException.")
    @State
    public static class InterruptedWaitersLeave {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.holder();
                List<Role> quitters =
                        queue(scene, () -> Entry.anyInterruptible().isInterrupted(scene));
                quitters.forEach(Role::interrupt);
                finishWithoutQuitters(scene, owner, quitters);
                return "the rest got in";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("Some threads of a queue time out: at its head, in the middle, at its tail or side by side. Do the "
            + "others still get in?")
    @Requires(Offers.TimedEntry.class)
    @Outcome(id = "the rest got in", expect = ACCEPTABLE, desc = "The queue closed over the gaps.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The wake-up went to a thread that had left, its leaving cut the queue, or it never timed out. "
                    + "Lock.lock waits only until the lock can be acquired.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "A timed waiter returned true without the lock, or the thread behind it took its leaving for its "
                    + "own turn. Lock grants exclusive access.")
    @State
    public static class TimedOutWaitersLeave {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.holder();
                List<Role> quitters = queue(scene, () -> scene.lock.tryLock(2, TimeUnit.MILLISECONDS));
                finishWithoutQuitters(scene, owner, quitters);
                return "the rest got in";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("A waiter is interrupted just as an unlock chooses it. Does it take the lock or pass the wake-up "
            + "on, and keep the interrupt?")
    @Requires(Offers.InterruptibleEntry.class)
    @Outcome(id = "left", expect = ACCEPTABLE, desc = "The waiter threw, and the other was woken.")
    @Outcome(id = "got in", expect = ACCEPTABLE, desc = "The waiter took the lock, with the interrupt pending.")
    @Outcome(
            id = "interrupt lost",
            expect = FORBIDDEN,
            desc = "The waiter took the lock and is not interrupted. Lock.lockInterruptibly throws, or leaves the "
                    + "status set.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The only wake-up went to a waiter that then left, or that waiter threw with the lock held. "
                    + "Lock.lock waits only until the lock can be acquired.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The wake-up was passed on and used as well. Lock grants exclusive access.")
    @Outcome(
            id = GAVE_UP_EARLY,
            expect = FORBIDDEN,
            desc = "A timed waiter answered the interrupt with false. Lock.tryLock throws InterruptedException.")
    @State
    public static class InterruptedAsChosen {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.holder();
                AtomicBoolean thrown = new AtomicBoolean();
                Role chosen = withAnotherWaiter(
                        scene, () -> thrown.set(Entry.anyInterruptible().isInterrupted(scene)));
                owner.does(() -> Chance.inEitherOrder(chosen::interrupt, scene.lock::unlock));
                scene.newcomerGetsIn();
                require(thrown.get() || chosen.isInterrupted(), "interrupt lost");
                return thrown.get() ? "left" : "got in";
            });
        }
    }

    @JCStressTest
    @JCStressMeta(Findings.class)
    @Description("A waiter's time runs out just as an unlock chooses it. Does it take the lock or pass the wake-up on?")
    @Requires(Offers.TimedEntry.class)
    @Outcome(id = "left", expect = ACCEPTABLE, desc = "The waiter returned false, and the other was woken.")
    @Outcome(id = "got in", expect = ACCEPTABLE, desc = "The waiter took the lock at the last moment.")
    @Outcome(
            id = STUCK,
            expect = FORBIDDEN,
            desc = "The only wake-up went to a waiter that then left, or that waiter returned false with the lock "
                    + "held. Lock.lock waits only until the lock can be acquired.")
    @Outcome(
            id = TWO_OWNERS,
            expect = FORBIDDEN,
            desc = "The wake-up was passed on and used as well. Lock grants exclusive access.")
    @State
    public static class TimesOutAsChosen {
        @Actor
        public void director(L_Result r) {
            r.r1 = Scene.play(this, scene -> {
                Role owner = scene.holder();
                AtomicLong deadline = new AtomicLong(System.nanoTime());
                AtomicBoolean acquired = new AtomicBoolean();
                withAnotherWaiter(scene, () -> {
                    deadline.set(System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(1));
                    acquired.set(scene.lock.tryLock(1, TimeUnit.MILLISECONDS));
                    if (acquired.get()) {
                        scene.leave();
                    }
                });
                owner.does(() -> {
                    // A timer fires up to a few hundred microseconds late.
                    Chance.spinUntil(deadline.get() + Chance.between(-50_000, 200_000));
                    scene.lock.unlock();
                });
                scene.newcomerGetsIn();
                return acquired.get() ? "got in" : "left";
            });
        }
    }

    /** Queues two to four threads, of which at least one takes the quitting step, and returns those that do. */
    private static List<Role> queue(Scene scene, Step quit) throws InterruptedException {
        List<Role> quitters = new ArrayList<>();
        int length = Chance.between(2, 4);
        int certain = Chance.between(1, length);
        for (int place = 1; place <= length; place++) {
            if (place == certain || Chance.oneIn(3)) {
                quitters.add(scene.thread().blocksIn(quit));
            } else {
                scene.waiter();
            }
        }
        return quitters;
    }

    private static void finishWithoutQuitters(Scene scene, Role owner, List<Role> quitters)
            throws InterruptedException {
        for (Role quitter : quitters) {
            quitter.finishes();
        }
        scene.waiters(Chance.between(0, 1)); // a late arrival links itself to whatever they left behind
        owner.does(scene.lock::unlock);
        scene.newcomerGetsIn();
    }

    /** Queues a thread beside a plain waiter: mostly ahead of it, but some locks wake the latest arrival first. */
    private static Role withAnotherWaiter(Scene scene, Step step) throws InterruptedException {
        boolean ahead = !Chance.oneIn(3);
        scene.waiters(ahead ? 0 : 1);
        Role role = scene.thread().blocksIn(step);
        scene.waiters(ahead ? 1 : 0);
        return role;
    }
}
