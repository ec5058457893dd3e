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

/** A plain read that takes effect after a later write of its thread. */
public class LoadBuffering {
    /** The object that it sees has not been made yet. */
    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadNewObject {
        static class Item { int id; Item(int id) { this.id = id; } }
        final Item[] slot = {new Item(7)};
        final AtomicInteger head = new AtomicInteger();
        @Actor public void a(I_Result r) { if (slot[0].id != 7) r.r1 = 1; head.setOpaque(1); }
        @Actor public void b() { if (head.getAcquire() == 1) slot[0] = new Item(8); }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadOldObject {
        final Object first = new Object(), second = new Object();
        Object slot = first;
        final AtomicInteger head = new AtomicInteger();
        @Actor public void a(I_Result r) { if (slot != first) r.r1 = 1; head.setOpaque(1); }
        @Actor public void b() { if (head.getAcquire() == 1) slot = second; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadString {
        String slot = "a";
        final AtomicInteger head = new AtomicInteger();
        @Actor public void a(I_Result r) { if (!slot.equals("a")) r.r1 = 1; head.setOpaque(1); }
        @Actor public void b() { if (head.getAcquire() == 1) slot = "b" + head.getPlain(); }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadInAList {
        final List<Integer> slots = new ArrayList<>(List.of(1000));
        final AtomicInteger head = new AtomicInteger();
        @Actor public void a(I_Result r) { if (slots.get(0) != 1000) r.r1 = 1; head.setOpaque(1); }
        @Actor public void b() { if (head.getAcquire() == 1) slots.set(0, 2000); }
    }

    /** The reader fails before the write that it saw is made. */
    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadThrowsAfterward {
        int slot = 7;
        final AtomicInteger head = new AtomicInteger();
        @Actor public void a(I_Result r) { int v = slot; head.setOpaque(1); if (v != 7) throw new IllegalStateException(); }
        @Actor public void b() { if (head.getAcquire() == 1) slot = 8; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadCountWithoutRelease {
        static final VarHandle REFS = MethodHandles.arrayElementVarHandle(int[].class);
        final int[] refs = {2};
        int data = 7;
        void use(I_Result r) { if (data != 7) r.r1 = 1; if ((int) REFS.getAndAddAcquire(refs, 0, -1) == 1) data = 0; }
        @Actor public void a(I_Result r) { use(r); }
        @Actor public void b(I_Result r) { use(r); }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodFence {
        public static final String BOUND = "^$";
        int slot = 7;
        final AtomicInteger head = new AtomicInteger();
        @Actor public void a(I_Result r) { if (slot != 7) r.r1 = 1; VarHandle.releaseFence(); head.setOpaque(1); }
        @Actor public void b() { if (head.getAcquire() == 1) slot = 8; }
    }

    /** The write depends on what was read. */
    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodDataDependency {
        int x, y;
        @Actor public void a(I_Result r) { int v = x; y = v + 1; if (v == 1) r.r1 = 1; }
        @Actor public void b() { int v = y; x = v; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodControlDependency {
        int x, y;
        @Actor public void a(I_Result r) { if (x == 0) y = 1; else r.r1 = 1; }
        @Actor public void b() { if (y == 1) x = 1; }
    }
}
