package field;
import java.io.*;
import java.math.*;
import java.text.*;
import java.time.*;
import java.time.format.*;
import java.lang.invoke.*;
import java.util.*;
import java.util.function.*;
import java.util.stream.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.*;
import static org.openjdk.jcstress.annotations.Expect.*;

/** Objects that are published by a race. */
public class Publication {
    // racy publication; a final Class field says nothing of the plain field beside it (JLS 17.5)
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadFinalClassField {
        static class H { final Class<?> type; int n; H() { type = String.class; n = 1; } } H h;
        @Actor public void a() { h = new H(); }
        @Actor public void b(I_Result r) { H x = h; if (x != null && x.type == String.class && x.n != 1) r.r1 = 1; }
    }

    // racy publication; a final owner thread says nothing of the non-final list
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadFinalOwnerThread {
        static class H { final Thread owner = Thread.currentThread(); List<String> items = new ArrayList<>(); } H h;
        @Actor public void a() { h = new H(); }
        @Actor public void b(I_Result r) { H x = h; if (x != null && x.owner != Thread.currentThread()) r.r1 = x.items.size(); }
    }

    // control for the two above, with a final String
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadFinalStringField {
        static class H { final String type; int n; H() { type = "s"; n = 1; } } H h;
        @Actor public void a() { h = new H(); }
        @Actor public void b(I_Result r) { H x = h; if (x != null && x.type.equals("s") && x.n != 1) r.r1 = 1; }
    }

    // double-checked locking without volatile, of an object with a final Locale and a plain width
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadDclLocale {
        static class H { final Locale locale; int width; H() { locale = Locale.US; width = 8; } int pad() { return locale.getLanguage().length() + width; } } H h;
        H get() { H x = h; if (x == null) synchronized (this) { x = h; if (x == null) h = x = new H(); } return x; }
        @Actor public void a() { get(); }
        @Actor public void b(I_Result r) { r.r1 = get().pad() == 10 ? 0 : 1; }
    }

    // LinkedBlockingQueue's head and last are plain and not final, so a racy reader may throw
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadRacyBlockingQueue {
        LinkedBlockingQueue<Integer> q;
        @Actor public void a() { q = new LinkedBlockingQueue<>(); }
        @Actor public void b(I_Result r) { var x = q; if (x != null) x.offer(1); }
    }

    // a racily published AtomicInteger may show 0
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadRacyAtomic {
        AtomicInteger n;
        @Actor public void a() { n = new AtomicInteger(5); }
        @Actor public void b(I_Result r) { var x = n; if (x != null && x.get() != 5) r.r1 = 1; }
    }

    // the captured array is written after the lambda is made
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadLambdaLateWrite {
        IntSupplier s;
        @Actor public void a() { int[] v = new int[1]; IntSupplier t = () -> v[0]; v[0] = 1; s = t; }
        @Actor public void b(I_Result r) { var x = s; if (x != null && x.getAsInt() != 1) r.r1 = 1; }
    }

    // a Throwable's message is not final
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadRacyException {
        Exception e;
        @Actor public void a() { e = new IllegalStateException("boom"); }
        @Actor public void b(I_Result r) { var x = e; if (x != null && x.getMessage() == null) r.r1 = 1; }
    }

    // load buffering through ArrayList elements
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadLoadBufferingList {
        final List<Integer> l = new ArrayList<>(List.of(0, 0)); int p, q;
        @Actor public void a() { p = l.get(0); l.set(1, 1); }
        @Actor public void b() { q = l.get(1); l.set(0, 1); }
        @Arbiter public void z(I_Result r) { r.r1 = p & q; }
    }

    // a String is immutable however it is published, also one from a concatenation with an empty prefix
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodRacyConcat {
        String prefix = "", s;
        @Actor public void a() { String name = new StringBuilder().append('a').append('b').toString(); s = prefix + name; }
        @Actor public void b(I_Result r) { String x = s; if (x != null && !new StringBuilder().append(x).toString().equals("ab")) r.r1 = 1; }
    }

    // new String(String) is immutable too
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodRacyStringCopy {
        String s;
        @Actor public void a() { s = new String(String.valueOf(new char[] {'a', 'b'})); }
        @Actor public void b(I_Result r) { String x = s; if (x != null && x.toCharArray()[1] != 'b') r.r1 = 1; }
    }

    // a record of a date, a BigInteger and a wrapped map, read by a stream
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodRacyImmutables {
        record C(LocalDate d, BigInteger n, Map<String, Integer> m) {} C c;
        @Actor public void a() { Map<String, Integer> m = new TreeMap<>(); m.put("a", 1); m.put("b", 2); c = new C(LocalDate.of(2020, 1, 2), BigInteger.TEN.pow(20), Collections.unmodifiableMap(m)); }
        @Actor public void b(I_Result r) { C x = c; if (x != null && (x.m().values().stream().mapToInt(i -> i).sum() != 3 || x.d().getDayOfMonth() != 2 || x.n().bitLength() != 67)) r.r1 = 1; }
    }

    // composed comparators and method references capture in final fields
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodRacyComparator {
        Comparator<String> c;
        @Actor public void a() { Map<String, Integer> rank = new HashMap<>(); rank.put("a", 2); rank.put("b", 1); c = Comparator.<String, Integer>comparing(rank::get).reversed(); }
        @Actor public void b(I_Result r) { var x = c; if (x != null && x.compare("a", "b") >= 0) r.r1 = 1; }
    }

    // the documented optimistic read
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodStampedOptimistic {
        final StampedLock l = new StampedLock(); int x, y;
        @Actor public void a() { long s = l.writeLock(); x = 1; y = 1; l.unlockWrite(s); }
        @Actor public void b(I_Result r) { long s = l.tryOptimisticRead(); int p = x, q = y; if (l.validate(s) && p != q) r.r1 = 1; }
    }

}
