package dev.markword.suite.visibility;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE_INTERESTING;

import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.I_Result;
import org.openjdk.jcstress.infra.results.J_Result;

/** The controls for the hand-over tests: the same kinds of data, with no lock. */
public final class Unguarded {
    private Unguarded() {}

    @JCStressTest
    @Description("With no lock, can a reader see an object before its constructor's writes?")
    @Outcome(id = "-1", expect = ACCEPTABLE, desc = "The reader did not see the object.")
    @Outcome(id = "2", expect = ACCEPTABLE, desc = "The reader saw the whole object.")
    @Outcome(
            id = {"0", "1"},
            expect = ACCEPTABLE_INTERESTING,
            desc = "The reader saw a half-built object: its fields are not final.")
    @State
    public static class NewObject {
        @Nullable
        Pair pair;

        @Actor
        public void writer() {
            pair = new Pair(1);
        }

        @Actor
        public void reader(I_Result r) {
            Pair seen = pair;
            r.r1 = seen == null ? -1 : seen.left + seen.right;
        }
    }

    @JCStressTest
    @Description("With no lock, can a reader see part of an array's new contents?")
    @Outcome(
            id = {"0", "48"},
            expect = ACCEPTABLE,
            desc = "The reader saw none of it, or all.")
    @Outcome(
            id = "[1-9]|[1-3]\\d|4[0-7]",
            expect = ACCEPTABLE_INTERESTING,
            desc = "The reader saw this many of 48 elements.")
    @State
    public static class Array {
        final int[] cells = new int[48];

        @Actor
        public void writer() {
            for (int i = 0; i < cells.length; i++) {
                cells[i] = 1;
            }
        }

        @Actor
        public void reader(I_Result r) {
            for (int cell : cells) {
                r.r1 += cell;
            }
        }
    }

    @JCStressTest
    @Description("With no lock, can a reader see half of a long?")
    @Outcome(
            id = {"0", "-1"},
            expect = ACCEPTABLE,
            desc = "The reader saw the old value or the new one.")
    @Outcome(
            id = {"4294967295", "-4294967296"},
            expect = ACCEPTABLE_INTERESTING,
            desc = "One half is new: JLS 17.7 allows that for a plain long.")
    @State
    public static class Wide {
        long whole;

        @Actor
        public void writer() {
            whole = -1L;
        }

        @Actor
        public void reader(J_Result r) {
            r.r1 = whole;
        }
    }

    static final class Pair {
        int left;
        int right;

        Pair(int value) {
            left = value;
            right = value;
        }
    }
}
