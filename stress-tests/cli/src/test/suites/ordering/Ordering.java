package ordering;

import static org.openjdk.jcstress.annotations.Expect.*;

import java.util.concurrent.atomic.AtomicInteger;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

/** One test for each thing that exploring can say. */
public class Ordering {
    @Outcome(id = {"0, 0", "1, 42"}, expect = ACCEPTABLE, desc = "Nothing yet, or all of it.")
    @Outcome(id = "1, 0", expect = FORBIDDEN, desc = "The flag came without the data.")
    public static class Handoff {}

    @JCStressTest
    @JCStressMeta(Handoff.class)
    @State
    public static class TooWeak {
        final AtomicInteger ready = new AtomicInteger();
        int data;

        @Actor
        public void writer() {
            data = 42;
            ready.setOpaque(1);
        }

        @Actor
        public void reader(II_Result r) {
            r.r1 = ready.getAcquire();
            r.r2 = r.r1 == 1 ? data : 0;
        }
    }

    @JCStressTest
    @JCStressMeta(Handoff.class)
    @State
    public static class Sound {
        final AtomicInteger ready = new AtomicInteger();
        final AtomicInteger statistic = new AtomicInteger();
        int data;

        @Actor
        public void writer() {
            data = 42;
            ready.setRelease(1); // needed
            statistic.setRelease(1); // needless
        }

        @Actor
        public void reader(II_Result r) {
            r.r1 = ready.getAcquire(); // needed
            r.r2 = r.r1 == 1 ? data : 0;
        }
    }

    @JCStressTest
    @Outcome(id = {"0, 0", "0, 1", "1, 1"}, expect = ACCEPTABLE, desc = "In order.")
    @Outcome(id = "1, 0", expect = ACCEPTABLE_INTERESTING, desc = "Reordered, which x86-64 never does.")
    @State
    public static class Lesson {
        final AtomicInteger x = new AtomicInteger();
        final AtomicInteger y = new AtomicInteger();

        @Actor
        public void writer() {
            x.setOpaque(1);
            y.setOpaque(1);
        }

        @Actor
        public void reader(II_Result r) {
            r.r1 = y.getOpaque();
            r.r2 = x.getOpaque();
        }
    }

    @JCStressTest
    @Outcome(id = "0", expect = ACCEPTABLE)
    @State
    public static class Deadlocks {
        final Object left = new Object();
        final Object right = new Object();

        @Actor
        public void one(I_Result r) {
            synchronized (left) {
                synchronized (right) {}
            }
        }

        @Actor
        public void other() {
            synchronized (right) {
                synchronized (left) {}
            }
        }
    }

    @JCStressTest
    @Outcome(id = "1", expect = ACCEPTABLE)
    @State
    public static class AsksTheCollector {
        @Actor
        public void actor(I_Result r) {
            r.r1 = Runtime.getRuntime().freeMemory() >= 0 ? 1 : 0;
        }
    }
}
