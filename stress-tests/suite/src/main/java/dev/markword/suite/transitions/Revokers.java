package dev.markword.suite.transitions;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.MarkWordLock;
import dev.markword.harness.Jitter;
import dev.markword.runner.api.Forks;
import dev.markword.runner.api.Reaches;
import dev.markword.suite.sample.Contest;
import dev.markword.suite.sample.Sample;
import dev.markword.suite.sample.Start;
import dev.markword.suite.sample.Tuning;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.IL_Result;

/** More than one revocation at a time. Each actor increments a plain counter under each lock that it takes. */
public final class Revokers {
    private static final String LOST =
            "An update was lost: two sections overlapped (Lock contract: one holder at a time).";

    private Revokers() {}

    @JCStressTest
    @Description("Do two actors that revoke one bias at once keep apart, from each other and from its owner?")
    @Outcome(id = "3, intact", expect = ACCEPTABLE, desc = "All three sections ran, one at a time.")
    @Outcome(id = "[12], intact", expect = FORBIDDEN, desc = LOST)
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("revocation")
    @Forks({"", Sample.FENCED})
    @State
    public static class TwoAgainstOwner {
        final Sample sample = new Sample(Start.BIASED_TO_ACTOR, 3);
        final Guarded counter = new Guarded(sample.lock());

        @Actor
        public void owner() {
            sample.setUpAndMeet();
            counter.increment();
        }

        @Actor
        public void firstRevoker() {
            sample.meet();
            counter.increment();
        }

        @Actor
        public void secondRevoker() {
            sample.meet();
            counter.increment();
        }

        @Arbiter
        public void arbiter(IL_Result r) {
            r.r1 = counter.count;
            r.r2 = sample.finish();
        }
    }

    @JCStressTest
    @Description("Can two actors revoke each other's biases at once, without a deadlock or an overlap?")
    @Outcome(id = "4, intact", expect = ACCEPTABLE, desc = "Each got through both locks.")
    @Outcome(id = "[23], intact", expect = FORBIDDEN, desc = LOST)
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("handshake")
    @Forks({"", Sample.FENCED})
    @State
    public static class EachOther {
        final Crossing crossing = new Crossing(Tuning.NONE);

        @Actor
        public void first() {
            crossing.fromLeft();
        }

        @Actor
        public void second() {
            crossing.fromRight();
        }

        @Arbiter
        public void arbiter(IL_Result r) {
            crossing.report(r);
        }
    }

    @JCStressTest
    @Description("Can two actors each start a bulk rebias against the other at once?")
    @Outcome(id = "4, intact", expect = ACCEPTABLE, desc = "Each got through both locks.")
    @Outcome(id = "[23], intact", expect = FORBIDDEN, desc = LOST)
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches("bulk rebias")
    @Forks({"", Sample.FENCED})
    @State
    public static class TwoBulkRebiases {
        final Crossing crossing = new Crossing(Tuning.ALWAYS_BULK_REBIAS);

        @Actor
        public void first() {
            crossing.fromLeft();
        }

        @Actor
        public void second() {
            crossing.fromRight();
        }

        @Arbiter
        public void arbiter(IL_Result r) {
            crossing.report(r);
        }
    }

    @JCStressTest
    @Description("Can one actor start a bulk rebias while the other starts the bulk revoke?")
    @Outcome(id = "4, intact", expect = ACCEPTABLE, desc = "Each got through both locks.")
    @Outcome(id = "[23], intact", expect = FORBIDDEN, desc = LOST)
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches({"bulk rebias", "bulk revoke"})
    @Forks({"", Sample.FENCED})
    @State
    public static class BulkRebiasAgainstBulkRevoke {
        final Crossing crossing =
                new Crossing(settings -> settings.bulkRebiasThreshold(1).bulkRevokeThreshold(2));

        @Actor
        public void first() {
            crossing.fromLeft();
        }

        @Actor
        public void second() {
            crossing.fromRight();
        }

        @Arbiter
        public void arbiter(IL_Result r) {
            crossing.report(r);
        }
    }

    @JCStressTest
    @Description("Does an owner keep its hold when it revokes its own bias by a notify while another revokes it too?")
    @Outcome(id = "0, intact", expect = ACCEPTABLE, desc = "No update was lost.")
    @Outcome(id = "1, intact", expect = FORBIDDEN, desc = LOST)
    @Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
    @Reaches({"self revocation", "revoked to thin"})
    @Forks({"", Sample.FENCED})
    @State
    public static class OwnerAndRival {
        final Sample sample = new Sample(Start.BIAS_HELD, 2);
        final MarkWordLock lock = sample.lock();
        final Contest contest = new Contest();

        @Actor
        public void owner() {
            sample.setUpAndMeet();
            contest.ownerSection(() -> {
                lock.monitorNotify();
                sample.dwell();
            });
            lock.unlock();
        }

        @Actor
        public void rival() {
            sample.meet();
            lock.run(contest::rivalSection);
        }

        @Arbiter
        public void arbiter(IL_Result r) {
            r.r1 = contest.lostUpdates();
            r.r2 = sample.finish();
        }
    }

    /** A plain counter and its lock. */
    static final class Guarded {
        final MarkWordLock lock;
        int count;

        Guarded(MarkWordLock lock) {
            this.lock = lock;
        }

        void increment() {
            lock.run(() -> {
                int seen = count;
                Jitter.inSection();
                count = seen + 1;
            });
        }
    }

    /**
     * Two locks of one class, each biased to one actor. Each actor goes for the other's first, and then for its own.
     */
    static final class Crossing {
        final Sample sample;
        final Guarded left;
        final Guarded right;

        Crossing(Tuning tuning) {
            sample = new Sample(Start.BIASED_TO_ACTOR, 2, tuning);
            left = new Guarded(sample.lock());
            right = new Guarded(sample.sibling());
        }

        void fromLeft() {
            sample.setUpAndMeet();
            right.increment();
            left.increment();
        }

        void fromRight() {
            right.lock.run(() -> {});
            sample.meet();
            left.increment();
            right.increment();
        }

        void report(IL_Result r) {
            r.r1 = left.count + right.count;
            r.r2 = right.lock.isLocked() ? "fault: second lock still locked" : sample.finish();
        }
    }
}
