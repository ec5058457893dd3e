package faulty;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Mode;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.Signal;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.I_Result;

/** Every way for a test to go wrong, and one healthy test that runs after them. */
public class Faulty {
    @JCStressTest
    @Outcome(id = "2", expect = FORBIDDEN, desc = "Two is forbidden.")
    @State
    public static class Forbidden {
        @Actor
        public void run(I_Result r) {
            r.r1 = 2;
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class Undeclared {
        @Actor
        public void run(I_Result r) {
            r.r1 = 2;
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class Hangs {
        @Actor
        public void healthy(I_Result r) {
            r.r1 = 1;
        }

        @Actor
        public void faulty() {
            while (true) {
                LockSupport.park();
            }
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class Throws {
        @Actor
        public void healthy(I_Result r) {
            r.r1 = 1;
        }

        @Actor
        public void faulty() {
            throw new IllegalStateException("planted");
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class Leaks {
        @Actor
        public void healthy(I_Result r) {
            r.r1 = 1;
        }

        @Actor
        public void faulty() {
            List<long[]> hoard = new ArrayList<>();
            while (true) {
                hoard.add(new long[1 << 20]);
            }
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class Exits {
        @Actor
        public void healthy(I_Result r) {
            r.r1 = 1;
        }

        @Actor
        public void faulty() {
            System.out.println("last words");
            Runtime.getRuntime().halt(0);
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class Crashes {
        @Actor
        public void healthy(I_Result r) {
            r.r1 = 1;
        }

        @Actor
        public void faulty() {
            try {
                Field field = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
                field.setAccessible(true);
                field.getType().getMethod("putAddress", long.class, long.class).invoke(field.get(null), 0L, 0L);
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE, desc = "It ended.")
    @Outcome(id = "STALE", expect = FORBIDDEN, desc = "It went on.")
    @State
    public static class NeverEnds {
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

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE, desc = "It ran.")
    @State
    public static class Wholesome {
        @Actor
        public void run(I_Result r) {
            r.r1 = 1;
        }
    }
}
