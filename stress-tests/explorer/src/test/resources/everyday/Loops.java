package field;

import static org.openjdk.jcstress.annotations.Expect.*;

import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;

import java.io.*;
import java.lang.invoke.*;
import java.nio.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.function.*;

/** Loops that end, and loops that do not. */
public class Loops {
    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodHelpsItselfLate {
        public static final String BOUND = "^$";
        volatile boolean stop;
        @Actor public void a(I_Result r) { int spins = 0; while (!stop) { if (++spins == 50_000) stop = true; } }
        @Actor public void b() {}
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodEndsByALocalFlag {
        public static final String BOUND = "^$";
        @Actor public void a(I_Result r) { boolean done = false; int i = 0; while (!done) { if (++i == 2_000_000) done = true; } }
    }

    /** A stale flag does not keep it from its other way out. */
    @JCStressTest(Mode.Termination)
    @State
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
    public static class GoodCountsInAField {
        public static final String BOUND = "old values";
        boolean stop;
        int n;
        @Actor public void a() { while (!stop && n < 1500) n++; }
        @Signal public void s() { stop = true; }
    }

    @JCStressTest(Mode.Termination)
    @State
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
    public static class BadFlagInAnArray {
        final int[] state = {0};
        @Actor public void a() { for (;;) { int s = state[0]; if (s > 0) break; } }
        @Signal public void s() { state[0] = 1; }
    }

    @JCStressTest(Mode.Termination)
    @State
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
    public static class BadPollsAList {
        final List<Integer> list = new ArrayList<>();
        @Actor public void a() { while (list.isEmpty()) { } }
        @Signal public void s() { list.add(1); }
    }

    /** Its local changes no more, though by its form the loop counts. */
    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadCursorThatStands {
        static class Node { volatile Node next; }
        final Node head = new Node();
        @Actor public void a(I_Result r) { head.next = head; for (Node n = head; n != null; n = n.next) { } }
        @Actor public void b() {}
    }
}
