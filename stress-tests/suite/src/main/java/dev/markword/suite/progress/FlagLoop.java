package dev.markword.suite.progress;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.suite.sample.StartLine;
import java.lang.invoke.VarHandle;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.L_Result;

/** A loop on a flag with no lock. The compiler may read a plain flag once and spin on the copy. */
public final class FlagLoop {
    private FlagLoop() {}

    /**
     * A termination test that fails to end costs half a minute and leaves a thread spinning, so this loop gives up by
     * the clock. It counts as stale only if it read the flag after the write had been fenced.
     */
    @JCStressTest
    @Description("With no lock, does a loop on a plain flag have to end?")
    @Outcome(id = "ended", expect = ACCEPTABLE, desc = "The loop saw the flag.")
    @Outcome(id = "set too late", expect = ACCEPTABLE, desc = "The loop gave up before the flag was set.")
    @Outcome(
            id = "stale",
            expect = ACCEPTABLE_INTERESTING,
            desc = "No: the flag was set and the loop ran on, as its read was hoisted.")
    @State
    public static class Plain {
        static final long PATIENCE_NANOS = 20_000;
        static final long MARGIN_NANOS = 2_000;

        final StartLine line = new StartLine(2);
        boolean stop;
        boolean seen;
        long lastRead;
        long setAt;

        @Actor
        public void poller() {
            line.meet();
            long start = System.nanoTime();
            long now = start;
            while (!stop) {
                if (now - start > PATIENCE_NANOS) {
                    lastRead = now;
                    return;
                }
                now = System.nanoTime();
            }
            seen = true;
        }

        @Actor
        public void stopper() {
            line.meet();
            stop = true;
            VarHandle.fullFence();
            setAt = System.nanoTime();
        }

        @Arbiter
        public void arbiter(L_Result r) {
            r.r1 = seen ? "ended" : lastRead - setAt > MARGIN_NANOS ? "stale" : "set too late";
        }
    }

    @JCStressTest(Mode.Termination)
    @Description("With no lock, does a loop on a volatile flag have to end?")
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "The loop saw the flag.")
    @Outcome(
            id = "STALE",
            expect = FORBIDDEN,
            desc = "The loop never saw the flag (JLS 17.4.4: a volatile write is seen by every later read).")
    @State
    public static class Volatile {
        volatile boolean stop;

        @Actor
        public void poller() {
            while (!stop) {
                // Nothing here may keep the read in the loop.
            }
        }

        @Signal
        public void stopper() {
            stop = true;
        }
    }
}
