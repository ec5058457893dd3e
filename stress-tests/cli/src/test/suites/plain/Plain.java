package plain;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Arbiter;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Tests that pass and that know only jcstress. */
public class Plain {
    @JCStressTest
    @Description("Is a guarded increment atomic?\nZweite Zeile: größer")
    @Outcome(id = "2", expect = ACCEPTABLE, desc = "Both increments count.")
    @Outcome(id = "[01]", expect = FORBIDDEN, desc = "One is lost.")
    @State
    public static class Arbitrated {
        int x;

        @Actor
        public synchronized void first() {
            x++;
        }

        @Actor
        public synchronized void second() {
            x++;
        }

        @Arbiter
        public void total(I_Result r) {
            r.r1 = x;
        }
    }

    @JCStressTest
    @Outcome(id = "3", expect = ACCEPTABLE_INTERESTING, desc = "All three ran.")
    @State
    public static class ThreeActors {
        final AtomicInteger x = new AtomicInteger();

        @Actor
        public void first() {
            x.incrementAndGet();
        }

        @Actor
        public void second() {
            x.incrementAndGet();
        }

        @Actor
        public void third() {
            x.incrementAndGet();
        }

        @Arbiter
        public void total(I_Result r) {
            r.r1 = x.get();
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class Chatty {
        static final AtomicInteger LINES = new AtomicInteger();

        @Actor
        public void run(I_Result r) {
            if (LINES.incrementAndGet() < 20_000) {
                System.out.println("more than a pipe holds, in all");
            }
            r.r1 = 1;
        }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "It ended.")
    @Outcome(id = "STALE", expect = FORBIDDEN, desc = "It went on.")
    @State
    public static class Terminates {
        volatile boolean stop;

        @Actor
        public void loop() {
            while (!stop) {
                Thread.onSpinWait();
            }
        }

        @Signal
        public void signal() {
            stop = true;
        }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "It ended.")
    @Outcome(id = "STALE", expect = ACCEPTABLE_INTERESTING, desc = "It went on.")
    @State
    public static class GoesStale {
        volatile boolean stop;

        @Actor
        public void loop() {
            while (true) {
                Thread.onSpinWait();
            }
        }

        @Signal
        public void signal() {
            stop = true;
        }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "No earlier test still spins.")
    @State
    public static class WithoutStaleThreads {
        @Actor
        public void look() {
            for (StackTraceElement[] stack : Thread.getAllStackTraces().values()) {
                if (List.of(stack).toString().contains("GoesStale")) {
                    throw new IllegalStateException();
                }
            }
        }

        @Signal
        public void signal() {}
    }
}
