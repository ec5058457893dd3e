package racy;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** A fault that samples show only while two actors run at once. */
public class Racy {
    @JCStressTest
    @Outcome(id = "2", expect = ACCEPTABLE, desc = "Both increments count.")
    @Outcome(id = "1", expect = FORBIDDEN, desc = "One is lost.")
    @State
    public static class LostUpdate {
        int x;

        @Actor
        public void first() {
            x++;
        }

        @Actor
        public void second() {
            x++;
        }

        @Arbiter
        public void total(I_Result r) {
            r.r1 = x;
        }
    }
}
