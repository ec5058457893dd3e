package dev.markword.junit;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.runner.api.Reaches;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** One jcstress test for each verdict. */
public final class SmallSuite {
    private SmallSuite() {}

    @JCStressTest
    @Outcome(id = "7", expect = ACCEPTABLE, desc = "The flag arrived.")
    @State
    public static class Passes {
        @Actor
        public void actor(I_Result r) {
            r.r1 = Integer.getInteger("answer", 0);
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = FORBIDDEN, desc = "One is not allowed.")
    @State
    public static class Fails {
        @Actor
        public void actor(I_Result r) {
            r.r1 = 1;
        }
    }

    @JCStressTest
    @Reaches("nowhere")
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "One is allowed.")
    @State
    public static class ProvesNothing {
        @Actor
        public void actor(I_Result r) {
            r.r1 = 1;
        }
    }
}
