package dev.markword.suite.monitor;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.MarkWordLock;
import dev.markword.harness.Jitter;
import dev.markword.runner.api.Reaches;
import dev.markword.suite.sample.Blocking;
import dev.markword.suite.sample.Sample;
import dev.markword.suite.sample.Start;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.IL_Result;
import org.openjdk.jcstress.infra.results.LL_Result;
import org.openjdk.jcstress.infra.results.ZL_Result;

/** A signal is not remembered, and it reaches only the waiters of its own condition. */
public final class Signals {
    private Signals() {}

    /** The control for the {@code Handshake} tests, whose waiters check a flag first. */
    @JCStressTest
    @Description("Can a waiter that checks no flag miss a notify?")
    @Outcome(id = "false, intact", expect = ACCEPTABLE, desc = "The waiter came first.")
    @Outcome(
            id = "true, intact",
            expect = ACCEPTABLE_INTERESTING,
            desc = "Yes: the notify came first, and only the timeout ended the wait.")
    @Outcome(
            id = "remembered, intact",
            expect = FORBIDDEN,
            desc = "A wait was ended by an earlier notify (JLS 17.2.2: a notify with no waiter has no effect).")
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("wait cancelled")
    @State
    public static class WaitWithoutFlag {
        final Sample sample = new Sample(Start.INFLATED, 2);
        final MarkWordLock lock = sample.lock();
        boolean notified;

        @Actor
        public void waiter(LL_Result r) {
            sample.setUpAndMeet();
            lock.run(() -> Blocking.run(() -> {
                boolean late = notified;
                boolean signalled = lock.monitorWait(Jitter.TIMEOUT, TimeUnit.NANOSECONDS);
                r.r1 = late && signalled ? "remembered" : String.valueOf(late);
            }));
        }

        @Actor
        public void notifier() {
            sample.meet();
            lock.run(() -> {
                notified = true;
                lock.monitorNotify();
            });
        }

        @Arbiter
        public void arbiter(LL_Result r) {
            r.r2 = sample.finish();
        }
    }

    @JCStressTest
    @Description("Do two Conditions pass items through a one-item buffer in order, across deflations of their lock?")
    @Outcome(id = "123, intact", expect = ACCEPTABLE, desc = "Each item came once, in order.")
    @Outcome(
            id = "(?!123,)\\d+, intact",
            expect = FORBIDDEN,
            desc = "An item was lost or doubled (Lock contract: await returns with the lock held).")
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches({"signal", "deflation"})
    @State
    public static class BoundedBuffer {
        final Sample sample = new Sample(Start.HEAVY_ONLY, 2);
        final MarkWordLock lock = sample.lock();
        final Condition filled = lock.newCondition();
        final Condition emptied = lock.newCondition();
        int slot;

        @Actor
        public void producer() {
            sample.setUpAndMeet();
            for (int item = 1; item <= 3; item++) {
                lock.lock();
                try {
                    while (slot != 0) {
                        Blocking.run(emptied::await);
                    }
                    slot = item;
                    filled.signal();
                } finally {
                    lock.unlock();
                }
            }
        }

        @Actor
        public void consumer(IL_Result r) {
            sample.meet();
            for (int taken = 0; taken < 3; taken++) {
                lock.lock();
                try {
                    while (slot == 0) {
                        Blocking.run(filled::await);
                    }
                    r.r1 = 10 * r.r1 + slot;
                    slot = 0;
                    emptied.signal();
                } finally {
                    lock.unlock();
                }
            }
        }

        @Arbiter
        public void arbiter(IL_Result r) {
            r.r2 = sample.finish();
        }
    }

    @JCStressTest
    @Description("Does awaitUninterruptibly() keep an interrupt that races with its signal?")
    @Outcome(id = "true, intact", expect = ACCEPTABLE, desc = "It returned with the interrupt status set.")
    @Outcome(
            id = "false, intact",
            expect = FORBIDDEN,
            desc = "The interrupt was lost (Lock contract: Condition.awaitUninterruptibly).")
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("signal")
    @State
    public static class UninterruptibleWait {
        final Sample sample = new Sample(Start.THIN, 2);
        final MarkWordLock lock = sample.lock();
        final Condition changed = lock.newCondition();
        Thread target = Thread.currentThread();
        boolean ready;

        @Actor
        public void waiter(ZL_Result r) {
            target = Thread.currentThread();
            sample.setUpAndMeet();
            while (!ready) {
                changed.awaitUninterruptibly();
            }
            lock.unlock();
            r.r1 = Thread.interrupted();
        }

        @Actor
        public void signaller() {
            sample.meet();
            lock.run(() -> {
                target.interrupt();
                Jitter.inSection();
                ready = true;
                changed.signal();
            });
        }

        @Arbiter
        public void arbiter(ZL_Result r) {
            r.r2 = sample.finish();
        }
    }
}
