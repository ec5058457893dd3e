package parity;

import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

/** Tests whose verdict depends on how the runner treats them. None needs a race. */
public class Parity {
    static boolean hooked;

    static final class Switch {
        static final boolean ON = Boolean.getBoolean("parity.switch");
    }

    static void nap(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    @JCStressTest
    @Outcome(id = "false", expect = ACCEPTABLE)
    @State
    public static class AHooksAndReadsTheSwitch {
        @Actor
        public void actor(Z_Result r) {
            hooked = true;
            r.r1 = Switch.ON;
        }
    }

    @JCStressTest
    @Outcome(id = "false", expect = ACCEPTABLE)
    @State
    public static class BSeesNoHook {
        @Actor
        public void actor(Z_Result r) {
            r.r1 = hooked;
        }
    }

    @JCStressTest
    @Outcome(id = "false", expect = ACCEPTABLE)
    @Outcome(id = "true", expect = FORBIDDEN)
    @State
    public static class CTurnsTheSwitchOn {
        static {
            System.setProperty("parity.switch", "true");
        }

        @Actor
        public void actor(Z_Result r) {
            r.r1 = Switch.ON;
        }
    }

    @JCStressTest
    @Outcome(id = "false", expect = ACCEPTABLE)
    @Outcome(id = "true", expect = FORBIDDEN)
    @State
    public static class FailsLateAfterASlowStart {
        static int samples;

        static {
            nap(700);
        }

        @Actor
        public void actor(Z_Result r) {
            r.r1 = ++samples > 200;
        }
    }

    @JCStressTest
    @Outcome(id = "1, 1", expect = ACCEPTABLE)
    @State
    public static class HasALargeState {
        final byte[] buffer = new byte[4 << 20];

        @Actor
        public void first(II_Result r) {
            r.r1 = ++buffer[0];
        }

        @Actor
        public void last(II_Result r) {
            r.r2 = ++buffer[buffer.length - 1];
        }
    }

    @Outcome(expect = ACCEPTABLE)
    public static class Lenient {}

    @JCStressTest
    @JCStressMeta(Lenient.class)
    @Outcome(expect = FORBIDDEN)
    @State
    public static class OverridesItsDefault {
        @Actor
        public void actor(I_Result r) {}
    }

    /** The tests take this class out of the suite. */
    static final class Newer {
        static int api() {
            return 1;
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE)
    @State
    public static class NeedsAMissingApi {
        @Actor
        public void actor(I_Result r) {
            r.r1 = Newer.api();
        }
    }

    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE)
    @State
    public static class MissesAnApiLate {
        static int samples;

        @Actor
        public void actor(I_Result r) {
            r.r1 = ++samples > 1 ? Newer.api() : 0;
        }
    }

    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE)
    @State
    public static class AssertsUnderTheLaunchersFlag {
        @Actor
        public void actor(I_Result r) {
            assert false;
        }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = {"TERMINATED", "STALE"}, expect = ACCEPTABLE)
    @State
    public static class ThrowsLate {
        @Actor
        public void actor() {
            nap(700);
            throw new IllegalStateException("late");
        }

        @Signal
        public void signal() {}
    }

    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE)
    @State
    public static class Slow {
        @Actor
        public void actor(I_Result r) {
            nap(40);
        }
    }

    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE)
    @State
    public static class HangsInTheSecondDeepFork {
        static final boolean HANGS = System.getProperty("sun.java.command").contains("ForkedMain")
                && !new java.io.File("first fork").mkdir();

        @Actor
        public void actor(I_Result r) {
            while (HANGS) {
                new java.io.File("hanging").mkdir();
                nap(1000);
            }
        }
    }
}
