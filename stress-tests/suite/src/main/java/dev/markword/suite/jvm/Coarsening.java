package dev.markword.suite.jvm;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.suite.sample.VarHandles;
import java.lang.invoke.VarHandle;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.II_Result;
import org.openjdk.jcstress.infra.results.I_Result;

/** Lock coarsening: adjacent blocks may merge, and accesses may move into a block, but never out of one. */
public final class Coarsening {
    private Coarsening() {}

    @JCStressTest
    @Description("Can another locker get in between two adjacent synchronized blocks?")
    @Outcome(
            id = {"0", "2"},
            expect = ACCEPTABLE,
            desc = "It came before both blocks or after both. Merged blocks give nothing else.")
    @Outcome(
            id = "1",
            expect = ACCEPTABLE_INTERESTING,
            desc = "It came between them, so they were not merged this time.")
    @State
    public static class AdjacentBlocks {
        final Object lock = new Object();
        int step;

        @Actor
        public void writer() {
            synchronized (lock) {
                step = 1;
            }
            synchronized (lock) {
                step = 2;
            }
        }

        @Actor
        public void observer(I_Result r) {
            synchronized (lock) {
                r.r1 = step;
            }
        }
    }

    @JCStressTest
    @Description("Do two adjacent synchronized blocks order their writes for an observer that takes no lock?")
    @Outcome(
            id = {"0, 0", "0, 1", "1, 1"},
            expect = ACCEPTABLE,
            desc = "Some interleaving of the two actors gives this.")
    @Outcome(
            id = "1, 0",
            expect = ACCEPTABLE_INTERESTING,
            desc = "No: the blocks may merge, and the writes swap inside.")
    @State
    public static class MergedBlocksReorder {
        static final VarHandle X = VarHandles.of(MergedBlocksReorder.class, "x");
        static final VarHandle Y = VarHandles.of(MergedBlocksReorder.class, "y");

        final Object lock = new Object();
        int x;
        int y;

        @Actor
        public void writer() {
            synchronized (lock) {
                x = 1;
            }
            synchronized (lock) {
                y = 1;
            }
        }

        /** Its reads keep their order, so a reordering is the writer's. */
        @Actor
        public void observer(II_Result r) {
            r.r1 = (int) Y.getAcquire(this);
            r.r2 = (int) X.getAcquire(this);
        }
    }

    @JCStressTest
    @Description("Can a write that precedes a synchronized block sink past the block's end?")
    @Outcome(
            id = {"0, 0", "0, 1", "1, 1"},
            expect = ACCEPTABLE,
            desc = "Some interleaving of the two actors gives this.")
    @Outcome(
            id = "1, 0",
            expect = FORBIDDEN,
            desc =
                    "The reader came second and missed the earlier write (JLS 17.4.5: all that precedes an unlock happens-before the next lock).")
    @State
    public static class NothingMovesOut {
        final Object lock = new Object();
        int before;
        int inside;

        @Actor
        public void writer() {
            before = 1;
            synchronized (lock) {
                inside = 1;
            }
        }

        @Actor
        public void reader(II_Result r) {
            synchronized (lock) {
                r.r1 = inside;
            }
            r.r2 = before;
        }
    }
}
