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

/** Sound tests in everyday Java. Each must pass. */
public class Alarms {
    interface Body {
        void run() throws Exception;
    }

    static void unchecked(Body body) {
        try {
            body.run();
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    /** A fence through a method handle counts. Scala 2.13 calls it this way. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class GoodFenceByHandle {
        static final MethodHandle RELEASE = find();
        int data, flag;

        static MethodHandle find() {
            try {
                return MethodHandles.lookup()
                        .findStatic(
                                VarHandle.class, "releaseFence", MethodType.methodType(void.class));
            } catch (ReflectiveOperationException e) {
                throw new AssertionError(e);
            }
        }

        @Actor
        public void a() {
            data = 1;
            try {
                RELEASE.invokeExact();
            } catch (Throwable t) {
                throw new AssertionError(t);
            }
            flag = 1;
        }

        @Actor
        public void b(I_Result r) {
            int f = flag;
            VarHandle.acquireFence();
            if (f == 1 && data == 0) r.r1 = 1;
        }
    }

    /** A finite loop whose variable advances through a temporary. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class GoodLongListTwice {
        static class N {
            N next;
        }

        N head;

        {
            for (int i = 0; i < 6000; i++) {
                N n = new N();
                n.next = head;
                head = n;
            }
        }

        int size() {
            int k = 0;
            N c = head;
            while (c != null) {
                N next = c.next;
                k++;
                c = next;
            }
            return k;
        }

        @Actor
        public void a(I_Result r) {
            if (size() != size()) r.r1 = 1;
        }

        @Actor
        public void b() {}
    }

    /** The guarantee of a final field follows the reference that is handed on (JLS 17.5.1). */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class GoodFinalHandedOn {
        static class C {
            final int[] v;

            C(int[] a) {
                v = a;
            }
        }

        C c;
        volatile int[] d;

        @Actor
        public void a() {
            int[] x = new int[1];
            x[0] = 1;
            c = new C(x);
        }

        @Actor
        public void b() {
            C t = c;
            if (t != null) d = t.v;
        }

        @Actor
        public void c(I_Result r) {
            int[] t = d;
            if (t != null && t[0] != 1) r.r1 = 1;
        }
    }

    /** Threads may share an immutable JDK object. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class GoodSharedUri {
        final java.net.URI u = java.net.URI.create("a://b/c");

        @Actor
        public void a(I_Result r) {
            u.getPath();
        }

        @Actor
        public void b() {
            u.getPath();
        }
    }

    /** The step limit does not count a constructor that has no rival. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class GoodHugeMap {
        final Map<Integer, Integer> m = new ConcurrentHashMap<>();

        {
            for (int i = 0; i < 200_000; i++) m.put(i, i);
        }

        @Actor
        public void a() {
            m.put(1, 2);
        }

        @Actor
        public void b(I_Result r) {
            r.r1 = m.get(1) * 2;
        }
    }

    /** Load buffering brings no value from thin air, and does not pass a release. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class GoodNoThinAir {
        int x, y;

        @Actor
        public void a() {
            if (x == 1) y = 1;
        }

        @Actor
        public void b() {
            if (y == 1) x = 1;
        }

        @Arbiter
        public void z(I_Result r) {
            r.r1 = x | y;
        }
    }

    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class GoodRingHeadRelease {
        final int[] slot = {7};
        final AtomicInteger head = new AtomicInteger();

        @Actor
        public void consumer(I_Result r) {
            if (slot[0] != 7) r.r1 = 1;
            head.setRelease(1);
        }

        @Actor
        public void producer() {
            if (head.getAcquire() == 1) slot[0] = 8;
        }
    }
}
