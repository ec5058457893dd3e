package field;

import static field.Passes.unchecked;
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

/** State inside the JDK's own classes. */
public class Jdk {
    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadSharedFormat {
        final java.text.SimpleDateFormat format = new java.text.SimpleDateFormat("ss", Locale.ROOT);
        @Actor public void a(I_Result r) { if (!format.format(new Date(1000)).equals("01")) r.r1 = 1; }
        @Actor public void b() { format.format(new Date(2000)); }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadCheckThenSetProperty {
        final AtomicInteger claims = new AtomicInteger();
        void claim() { if (System.getProperty("everyday") == null) { System.setProperty("everyday", "taken"); claims.incrementAndGet(); } }
        @Actor public void a() { claim(); }
        @Actor public void b() { claim(); }
        @Arbiter public void z(I_Result r) { r.r1 = claims.get() - 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadReferenceReadTwice {
        final java.lang.ref.WeakReference<Object> reference = new java.lang.ref.WeakReference<>(this);
        @Actor public void a() { reference.clear(); }
        @Actor public void b(I_Result r) { if (reference.get() != null && reference.get() == null) r.r1 = 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadStringOfChangingChars {
        final char[] letters = {'a', 'a'};
        @Actor public void a(I_Result r) { if (String.valueOf(letters).equals("ab")) r.r1 = 1; }
        @Actor public void b() { Arrays.fill(letters, 'b'); }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadGetCharsThenFlag {
        final char[] letters = new char[2];
        final AtomicBoolean ready = new AtomicBoolean();
        @Actor public void a() { "ab".getChars(0, 2, letters, 0); ready.setOpaque(true); }
        @Actor public void b(I_Result r) { if (ready.getAcquire() && letters[1] != 'b') r.r1 = 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadWeakUpdaterFails {
        static final AtomicIntegerFieldUpdater<BadWeakUpdaterFails> FLAG = AtomicIntegerFieldUpdater.newUpdater(BadWeakUpdaterFails.class, "flag");
        volatile int flag;
        @Actor public void a(I_Result r) { if (!FLAG.weakCompareAndSet(this, 0, 1)) r.r1 = 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadWeakUpdaterPublishes {
        static final AtomicIntegerFieldUpdater<BadWeakUpdaterPublishes> FLAG = AtomicIntegerFieldUpdater.newUpdater(BadWeakUpdaterPublishes.class, "flag");
        volatile int flag;
        int data;
        @Actor public void a() { data = 1; FLAG.weakCompareAndSet(this, 0, 1); }
        @Actor public void b(I_Result r) { if (flag == 1 && data == 0) r.r1 = 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadRacingStarts {
        final Thread worker = new Thread(() -> {});
        void start() { if (worker.getState() == Thread.State.NEW) worker.start(); }
        @Actor public void a(I_Result r) { start(); }
        @Actor public void b() { start(); }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadTimedPark {
        volatile boolean ready;
        volatile Thread waiter;
        @Actor public void a(I_Result r) { waiter = Thread.currentThread(); if (!ready) LockSupport.parkNanos(10_000_000_000L); if (!ready) r.r1 = 1; }
        @Actor public void b() { ready = true; LockSupport.unpark(waiter); }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadLocalOfTheConstructor {
        final ThreadLocal<String> name = new ThreadLocal<>();
        { name.set("mine"); }
        @Actor public void a(I_Result r) { if (name.get() == null) r.r1 = 1; }
        @Actor public void b() {}
    }

    /** A monitor inside Throwable orders the two. */
    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodMessageInAnException {
        public static final String BOUND = "^$";
        final Exception errors = new Exception();
        int data;
        @Actor public void a() { data = 1; errors.addSuppressed(new Error()); }
        @Actor public void b(I_Result r) { if (errors.getSuppressed().length > 0 && data == 0) r.r1 = 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodInstantsAreVirtual {
        @Actor public void a(I_Result r) {
            java.time.Instant soon = java.time.Instant.now().plusSeconds(20);
            unchecked(() -> Thread.sleep(30_000));
            if (java.time.Instant.now().isBefore(soon)) r.r1 = 1;
        }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodHandlerTakesTheException {
        public static final String BOUND = "^$";
        volatile int handled;
        @Actor public void a(I_Result r) {
            Thread t = new Thread(() -> { throw new IllegalStateException(); });
            t.setUncaughtExceptionHandler((thread, e) -> handled = 1);
            t.start();
            unchecked(t::join);
            r.r1 = 1 - handled;
        }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodClassValue {
        static class Box { int v; }
        final ClassValue<Box> boxes = new ClassValue<>() { protected Box computeValue(Class<?> type) { Box b = new Box(); b.v = 1; return b; } };
        @Actor public void a(I_Result r) { if (boxes.get(Box.class).v != 1) r.r1 = 1; }
        @Actor public void b(I_Result r) { if (boxes.get(Box.class).v != 1) r.r1 = 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodRacyThreadLocal {
        public static final String BOUND = "^$";
        ThreadLocal<Integer> local;
        @Actor public void a() { int[] v = {1}; local = ThreadLocal.withInitial(() -> v[0]); }
        @Actor public void b(I_Result r) { ThreadLocal<Integer> t = local; if (t != null && t.get() != 1) r.r1 = 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodRacyBoundHandle {
        static final MethodHandle ELEMENT = MethodHandles.arrayElementGetter(int[].class);
        MethodHandle handle;
        @Actor public void a() { handle = ELEMENT.bindTo(new int[] {1}); }
        @Actor public void b(I_Result r) {
            MethodHandle h = handle;
            try { if (h != null && (int) h.invokeExact(0) != 1) r.r1 = 1; } catch (Throwable e) { throw new AssertionError(e); }
        }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodRacyString {
        public static final String BOUND = "^$";
        String text;
        @Actor public void a() { text = new StringBuilder("a").append(1).toString(); }
        @Actor public void b(I_Result r) { String t = text; if (t != null && !new String(t.toCharArray()).equals("a1")) r.r1 = 1; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodPrints {
        public static final String BOUND = "^$";
        @Actor public void a(I_Result r) { System.err.printf("%s", ""); }
        @Actor public void b() { System.err.print(""); }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodHashtable {
        public static final String BOUND = "^$";
        final Hashtable<Integer, Integer> table = new Hashtable<>();
        @Actor public void a() { table.merge(1, 1, Integer::sum); }
        @Actor public void b() { table.merge(1, 1, Integer::sum); }
        @Arbiter public void z(I_Result r) { r.r1 = table.get(1) - 2; }
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodOwnFile {
        @Actor public void a(I_Result r) {
            unchecked(() -> {
                java.nio.file.Path file = java.nio.file.Path.of("target", "everyday", "own-file");
                java.nio.file.Files.writeString(file, "text");
                if (!java.nio.file.Files.readString(file).equals("text") || !file.toFile().delete()) r.r1 = 1;
            });
        }
        @Actor public void b() {}
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodRealJoinInAnInitializer {
        static class Sleeper extends Thread { public void run() { LockSupport.parkNanos(20_000_000); } }
        static {
            Thread real = new Sleeper();
            real.start();
            try { real.join(); } catch (InterruptedException e) { throw new AssertionError(e); }
        }
        @Actor public void a(I_Result r) {}
    }

    @JCStressTest
    @State
    @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodOneOfThreeStartsWins {
        final Thread worker = new Thread(() -> {});
        final AtomicInteger wins = new AtomicInteger();
        void start() { try { worker.start(); wins.incrementAndGet(); } catch (IllegalThreadStateException e) { } }
        @Actor public void a() { start(); }
        @Actor public void b() { start(); }
        @Actor public void c() { unchecked(worker::join); start(); }
        @Arbiter public void z(I_Result r) { unchecked(worker::join); r.r1 = wins.get() - 1; }
    }
}
