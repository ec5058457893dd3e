package mixed;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.runner.api.Litmus;
import dev.markword.runner.api.Paths;
import dev.markword.runner.api.Reaches;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Tests whose results need no race, and between them fill every field of the record. */
public class Mixed {
    @JCStressTest
    @Description("Is one still one?")
    @Outcome(id = "[12]", expect = ACCEPTABLE_INTERESTING, desc = "It is.")
    @Outcome(id = "0", expect = FORBIDDEN, desc = "It is not.")
    @Litmus(shape = "one", sync = "none", reordered = "1")
    @Reaches("counted")
    @State
    public static class Passes {
        int one = 1;

        @Actor
        public void actor(I_Result r) {
            r.r1 = one;
            Paths.reached("counted");
            Paths.transition("neutral", "thin", 1);
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "Never.")
    @Outcome(expect = FORBIDDEN, desc = "Always <b>wrong</b> | bad.")
    @State
    public static class Fails {
        @Actor
        public void actor(I_Result r) {
            r.r1 = -1;
        }
    }

    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE, desc = "Never.")
    @State
    public static class Throws {
        @Actor
        public void actor(I_Result r) {
            throw new IllegalStateException("on purpose");
        }
    }
}
