package frozen;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

public class Frozen {
    /** Passes the first pass, and stops its own JVM in the round after it. */
    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class WhenCompilerIsStressed {
        static final boolean STRESSED =
                ManagementFactory.getRuntimeMXBean().getInputArguments().contains("-XX:+StressGCM");

        @Actor
        public void run(I_Result r) {
            if (STRESSED) {
                freeze();
            }
            r.r1 = 1;
        }
    }

    static void freeze() {
        try {
            new ProcessBuilder("sh", "-c", "kill -s STOP " + ProcessHandle.current().pid()).start().waitFor();
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
