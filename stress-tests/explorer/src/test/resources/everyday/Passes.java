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

/** Broken tests in everyday Java. Each must fail. */
public class Passes {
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

    /** A final field is read before its constructor has set it. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadThisEscapeListener {
        final List<IntSupplier> ls = new CopyOnWriteArrayList<>();

        static class L implements IntSupplier {
            final int x;

            L(List<IntSupplier> ls) {
                ls.add(this);
                x = 42;
            }

            public int getAsInt() {
                return x;
            }
        }

        @Actor
        public void a() {
            new L(ls);
        }

        @Actor
        public void b(I_Result r) {
            for (IntSupplier s : ls) if (s.getAsInt() != 42) r.r1 = 1;
        }
    }

    /** JDK code reads its argument, or writes the object that it wraps. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadFormatSharedList {
        final List<Integer> l = new ArrayList<>(List.of(1, 2));

        @Actor
        public void a(I_Result r) {
            try {
                String.format("%s", l);
            } catch (ConcurrentModificationException e) {
                r.r1 = 1;
            }
        }

        @Actor
        public void b() {
            l.add(3);
        }
    }

    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadTwoWrappersOneStream {
        final ByteArrayOutputStream o = new ByteArrayOutputStream();

        void rec(int v) {
            unchecked(
                    () -> {
                        DataOutputStream d = new DataOutputStream(o);
                        d.writeByte(v);
                        d.writeByte(v);
                    });
        }

        @Actor
        public void a() {
            rec(1);
        }

        @Actor
        public void b() {
            rec(2);
        }

        @Arbiter
        public void z(I_Result r) {
            byte[] b = o.toByteArray();
            if (b[0] != b[1]) r.r1 = 1;
        }
    }

    /** Another thread can act between the making of a thread and its start. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadRestartWorker {
        volatile Thread t;
        final CountDownLatch go = new CountDownLatch(1);
        final AtomicReference<Thread> w = new AtomicReference<>();
        final Queue<Thread> all = new ConcurrentLinkedQueue<>();

        void ensure() {
            Thread c = w.get();
            if (c == null || !c.isAlive()) {
                Thread n = new Thread(() -> unchecked(go::await));
                if (w.compareAndSet(c, n)) {
                    n.start();
                    all.add(n);
                }
            }
        }

        @Actor
        public void a() {
            ensure();
        }

        @Actor
        public void b() {
            ensure();
        }

        @Arbiter
        public void z(I_Result r) {
            go.countDown();
            for (Thread x : all) unchecked(x::join);
            if (all.size() > 1) r.r1 = 1;
        }
    }

    /** The constructor and the arbiter can run on any actor's thread. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadLeakedLockByFirst {
        final Lock l = new ReentrantLock();

        @Actor
        public void a() {
            l.tryLock();
        }

        @Actor
        public void b() {}

        @Arbiter
        public void z(I_Result r) {
            if (!l.tryLock()) r.r1 = 1;
        }
    }

    /** Volatile writes do not hold back a later plain one. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadDclConcurrentHashMap {
        Map<String, Integer> m;

        Map<String, Integer> get() {
            Map<String, Integer> t = m;
            if (t == null)
                synchronized (this) {
                    if ((t = m) == null) {
                        t = new ConcurrentHashMap<>();
                        t.put("k", 1);
                        m = t;
                    }
                }
            return t;
        }

        @Actor
        public void a(I_Result r) {
            if (get().get("k") == null) r.r1 = 1;
        }

        @Actor
        public void b(I_Result r) {
            if (get().get("k") == null) r.r1 = 1;
        }
    }

    /** Sleep writes the interrupt status. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadPollsInterruptStatus {
        volatile Thread t;
        volatile boolean go;

        @Actor
        public void a(I_Result r) {
            Thread w = t;
            if (w != null) {
                w.interrupt();
                if (!w.isInterrupted()) r.r1 = 1;
            }
        }

        @Actor
        public void b() {
            t = Thread.currentThread();
            try {
                Thread.sleep(1);
            } catch (InterruptedException e) {
            }
        }
    }

    /** A compiler hoists a plain read whatever the loop's syntax. */
    @JCStressTest(Mode.Termination)
    @State
    @Outcome(id = "TERMINATED", expect = ACCEPTABLE)
    @Outcome(id = "STALE", expect = FORBIDDEN)
    public static class BadFlagGetter {
        boolean stop;
        long n;

        boolean stopped() {
            return stop;
        }

        @Actor
        public void a() {
            while (!stopped()) n++;
        }

        @Signal
        public void s() {
            stop = true;
        }
    }

    /** Time can pass between any two steps. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadSnowflakeClockOutsideLock {
        long last;

        void next(I_Result r) {
            long now = System.currentTimeMillis();
            synchronized (this) {
                if (now < last) r.r1 = 1;
                last = now;
            }
        }

        @Actor
        public void a(I_Result r) {
            next(r);
        }

        @Actor
        public void b(I_Result r) {
            next(r);
        }
    }

    /** A timed wait can wake for no reason too. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadIfTimedWait {
        boolean ready;

        @Actor
        public void a(I_Result r) {
            synchronized (this) {
                if (!ready) unchecked(() -> wait(10_000));
                if (!ready) r.r1 = 1;
            }
        }

        @Actor
        public void b() {
            synchronized (this) {
                ready = true;
                notifyAll();
            }
        }
    }

    /** Identity hashes can have any order.  */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadHashOrder2 {
        final Object p = new Object(), s = new Object();

        @Actor
        public void a(I_Result r) {
            Set<Object> h = new HashSet<>();
            h.add(p);
            h.add(s);
            if (h.iterator().next() == s) r.r1 = 1;
        }

        @Actor
        public void b() {}
    }

    /** Load buffering: the plain read can pass the opaque write after it. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadRingHeadOpaque {
        final int[] slot = {7};
        final AtomicInteger head = new AtomicInteger();

        @Actor
        public void consumer(I_Result r) {
            if (slot[0] != 7) r.r1 = 1;
            head.setOpaque(1);
        }

        @Actor
        public void producer() {
            if (head.getAcquire() == 1) slot[0] = 8;
        }
    }

    /** An exception that ends a started thread fails the test. */
    @JCStressTest
    @State
    @Outcome(id = "1", expect = FORBIDDEN)
    @Outcome(expect = ACCEPTABLE)
    public static class BadWorkerThrows {
        final List<Integer> l = new CopyOnWriteArrayList<>(List.of(1));

        @Actor
        public void a(I_Result r) {
            Thread t =
                    new Thread(
                            () -> {
                                if (!l.isEmpty()) l.get(0);
                            });
            t.start();
            l.clear();
            unchecked(t::join);
        }
    }
}
