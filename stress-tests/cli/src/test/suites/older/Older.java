package older;

import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

/** One test of each shape, in what every version of jcstress accepts. */
public class Older {
    @JCStressTest
    @Outcome(id = "2", expect = ACCEPTABLE)
    @State
    public static class Passes {
        int count;

        @Actor
        public synchronized void one() {
            count++;
        }

        @Actor
        public synchronized void other() {
            count++;
        }

        @Arbiter
        public void total(I_Result r) {
            r.r1 = count;
        }
    }

    @Outcome(id = "1", expect = FORBIDDEN)
    public static class Grades {}

    @JCStressTest
    @JCStressMeta(Grades.class)
    @State
    public static class Fails {
        @Actor
        public void actor(I_Result r) {
            r.r1 = 1;
        }
    }

    @JCStressTest(Mode.Termination)
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
    @State
    public static class Ends {
        volatile boolean done;

        @Actor
        public void actor() {
            while (!done) {
                Thread.yield();
            }
        }

        @Signal
        public void signal() {
            done = true;
        }
    }
}
