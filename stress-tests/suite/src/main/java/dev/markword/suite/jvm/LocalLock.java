package dev.markword.suite.jvm;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.II_Result;

/**
 * Lock elimination: a monitor that no other thread can see excludes nobody and orders nothing, so it may be removed.
 */
public final class LocalLock {
    private LocalLock() {}

    @JCStressTest
    @Description("Is a synchronized block on a new object a fence between a store and a load?")
    @Outcome(
            id = {"0, 1", "1, 0", "1, 1"},
            expect = ACCEPTABLE,
            desc = "Some interleaving of the two actors gives this.")
    @Outcome(id = "0, 0", expect = ACCEPTABLE_INTERESTING, desc = "No fence: nobody else can lock the object.")
    @State
    public static class IsNoFence {
        int x;
        int y;

        @Actor
        public void first(II_Result r) {
            x = 1;
            synchronized (new Object()) {
            }
            r.r1 = y;
        }

        @Actor
        public void second(II_Result r) {
            y = 1;
            synchronized (new Object()) {
            }
            r.r2 = x;
        }
    }

    @JCStressTest
    @Description("Does a synchronized block on a new object keep two actors apart?")
    @Outcome(
            id = {"1, 2", "2, 1"},
            expect = ACCEPTABLE,
            desc = "One increment came after the other.")
    @Outcome(id = "1, 1", expect = ACCEPTABLE_INTERESTING, desc = "No: each actor locked an object of its own.")
    @State
    public static class ExcludesNobody {
        int tickets;

        @Actor
        public void first(II_Result r) {
            synchronized (new Object()) {
                r.r1 = ++tickets;
            }
        }

        @Actor
        public void second(II_Result r) {
            synchronized (new Object()) {
                r.r2 = ++tickets;
            }
        }
    }
}
