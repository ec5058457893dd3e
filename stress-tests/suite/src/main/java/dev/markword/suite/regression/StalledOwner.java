package dev.markword.suite.regression;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.LockEvent;
import dev.markword.runner.api.Forks;
import dev.markword.runner.api.Reaches;
import dev.markword.suite.sample.Sample;
import dev.markword.suite.sample.Tuning;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.L_Result;

/** An {@link Ambush} on each kind of lock. In the interpreter, a gap between two accesses is a fair share of a loop. */
public final class StalledOwner {
    private static final String INTERPRETED = "-Xint";
    private static final String INTACT = "Every lock kept its updates and its hash, and ended up free.";
    private static final String DAMAGE = "The outcome names what went wrong"
            + " (Lock contract: one holder at a time, a released lock is free, and a hash never changes).";

    private StalledOwner() {}

    @JCStressTest
    @Description("Does a revocation cope with a bias owner that stands still anywhere in its entry or exit?")
    @Outcome(id = "intact", expect = ACCEPTABLE, desc = INTACT)
    @Outcome(id = "fault: .*", expect = FORBIDDEN, desc = DAMAGE)
    @Reaches("revocation")
    @Forks({INTERPRETED, INTERPRETED + " " + Sample.FENCED})
    @State
    public static class Biased {
        final Ambush ambush = new Ambush(Tuning.NONE);

        @Actor
        public void firstOwner() {
            ambush.own(0);
        }

        @Actor
        public void secondOwner() {
            ambush.own(1);
        }

        @Actor
        public void rival() {
            ambush.strike(false);
        }

        @Arbiter
        public void arbiter(L_Result r) {
            r.r1 = ambush.finish(LockEvent.REVOCATION, "revocation");
        }
    }

    @JCStressTest
    @Description("Does an inflation cope with a thin holder that stands still anywhere in its entry or exit?")
    @Outcome(id = "intact", expect = ACCEPTABLE, desc = INTACT)
    @Outcome(id = "fault: .*", expect = FORBIDDEN, desc = DAMAGE)
    @Reaches("inflated from thin")
    @Forks(INTERPRETED)
    @State
    public static class Thin {
        final Ambush ambush = new Ambush(Tuning.UNBIASED);

        @Actor
        public void firstOwner() {
            ambush.own(0);
        }

        @Actor
        public void secondOwner() {
            ambush.own(1);
        }

        @Actor
        public void rival() {
            ambush.strike(false);
        }

        @Arbiter
        public void arbiter(L_Result r) {
            r.r1 = ambush.finish(LockEvent.INFLATED_FROM_THIN, "inflated from thin");
        }
    }

    @JCStressTest
    @Description("Does a first hash survive an owner that stands still anywhere in an inflation or a deflation?")
    @Outcome(id = "intact", expect = ACCEPTABLE, desc = INTACT)
    @Outcome(id = "fault: .*", expect = FORBIDDEN, desc = DAMAGE)
    @Reaches("hash installed")
    @Forks(INTERPRETED)
    @State
    public static class Deflating {
        final Ambush ambush = new Ambush(Tuning.HEAVY_ONLY);

        @Actor
        public void firstOwner() {
            ambush.own(0);
        }

        @Actor
        public void secondOwner() {
            ambush.own(1);
        }

        @Actor
        public void rival() {
            ambush.strike(true);
        }

        @Arbiter
        public void arbiter(L_Result r) {
            r.r1 = ambush.finish(LockEvent.HASH_INSTALLED, "hash installed");
        }
    }
}
