package leaky;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.net.URLConnection;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.Z_Result;

/** The first test changes a setting of the JDK that the kit does not watch, and the second fails if it sees that. */
public class Leaky {
    @JCStressTest
    @Outcome(id = "false", expect = ACCEPTABLE)
    @State
    public static class First {
        static {
            URLConnection.setDefaultAllowUserInteraction(true);
        }

        @Actor
        public void actor(Z_Result r) {}
    }

    @JCStressTest
    @Outcome(id = "false", expect = ACCEPTABLE)
    @Outcome(id = "true", expect = FORBIDDEN)
    @State
    public static class Second {
        static final boolean LEAKED = URLConnection.getDefaultAllowUserInteraction();

        @Actor
        public void actor(Z_Result r) {
            r.r1 = LEAKED;
        }
    }
}
