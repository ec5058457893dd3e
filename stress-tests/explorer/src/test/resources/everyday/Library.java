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

/** Classes of the JDK that threads share. */
public class Library {
    // two threads open and close one shared Field, so one may get IllegalAccessException
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class NamedSetAccessibleToggle {
        public static final String BOUND = "Field.setAccessible at";
        final java.lang.reflect.Field f; final Secret o = new Secret();
        public NamedSetAccessibleToggle() { try { f = Secret.class.getDeclaredField("v"); } catch (Exception e) { throw new AssertionError(e); } }
        int read() { try { f.setAccessible(true); try { return f.getInt(o) - 7; } finally { f.setAccessible(false); } } catch (IllegalAccessException e) { return 1; } } int p, q;
        @Actor public void a() { p = read(); }
        @Actor public void b() { q = read(); }
        @Arbiter public void z(I_Result r) { r.r1 = p | q; }
    }

    // one argument array is reused for Method.invoke by two threads
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadSharedInvokeArgs {
        public static int id(int v) { return v; } final Object[] args = new Object[1]; final java.lang.reflect.Method m; int p, q;
        public BadSharedInvokeArgs() { try { m = BadSharedInvokeArgs.class.getMethod("id", int.class); } catch (Exception e) { throw new AssertionError(e); } }
        int call(int v) { try { args[0] = v; return (Integer) m.invoke(null, args); } catch (Exception e) { throw new AssertionError(e); } }
        @Actor public void a() { p = call(1); }
        @Actor public void b() { q = call(2); }
        @Arbiter public void z(I_Result r) { r.r1 = p == 1 && q == 2 ? 0 : 1; }
    }

    // two threads set and build with one Locale.Builder
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadSharedLocaleBuilder {
        final Locale.Builder b = new Locale.Builder(); String p, q;
        @Actor public void a() { p = b.setLanguage("de").build().getLanguage(); }
        @Actor public void b() { q = b.setLanguage("fr").build().getLanguage(); }
        @Arbiter public void z(I_Result r) { r.r1 = p.equals("de") && q.equals("fr") ? 0 : 1; }
    }

    // two traces are printed to one StringWriter through two PrintWriters, and their lines may mix
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadStackTracesInterleave {
        final StringWriter w = new StringWriter(); final Exception p = make("p"), q = make("q");
        static Exception make(String s) { Exception e = new Exception(s); e.setStackTrace(new StackTraceElement[] {new StackTraceElement(s, s, s, 1)}); return e; }
        static String text(Exception e) { StringWriter s = new StringWriter(); e.printStackTrace(new PrintWriter(s)); return s.toString(); }
        @Actor public void a() { p.printStackTrace(new PrintWriter(w)); }
        @Actor public void b() { q.printStackTrace(new PrintWriter(w)); }
        @Arbiter public void z(I_Result r) { r.r1 = w.toString().contains(text(p)) && w.toString().contains(text(q)) ? 0 : 1; }
    }

    // a Matcher is not thread-safe
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadSharedMatcher {
        final java.util.regex.Matcher m = java.util.regex.Pattern.compile("a+").matcher("");
        @Actor public void a(I_Result r) { r.r1 = m.reset("aa").matches() ? 0 : 1; }
        @Actor public void b() { m.reset("b").matches(); }
    }

    // a ConcurrentHashMap's iterator is for one thread
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadSharedChmIterator {
        final Iterator<Integer> it = new ConcurrentHashMap<>(Map.of(1, 1, 2, 2)).keySet().iterator(); int p, q;
        @Actor public void a() { p = it.next(); }
        @Actor public void b() { q = it.next(); }
        @Arbiter public void z(I_Result r) { r.r1 = p == q ? 1 : 0; }
    }

    // a stream over a synchronized list needs the lock
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadStreamOfSyncList {
        final List<Integer> l = Collections.synchronizedList(new ArrayList<>(List.of(1, 2)));
        @Actor public void a() { l.add(3); }
        @Actor public void b(I_Result r) { l.stream().map(i -> i + 1).collect(Collectors.toList()); }
    }

    // writeShort goes through the stream in steps, so two may mix
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadSharedDataOutput {
        final ByteArrayOutputStream o = new ByteArrayOutputStream(); final DataOutputStream d = new DataOutputStream(o);
        @Actor public void a() { try { d.writeShort(0x0101); } catch (Exception ex) { throw new AssertionError(ex); } }
        @Actor public void b() { try { d.writeShort(0x0202); } catch (Exception ex) { throw new AssertionError(ex); } }
        @Arbiter public void z(I_Result r) { byte[] v = o.toByteArray(); r.r1 = v[0] == v[1] && v[2] == v[3] && v[0] != v[2] ? 0 : 1; }
    }

    // a lazy holder reads a setting through its own helper, and may run before the setting is made
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadHolderReadsConfig {
        public static final String BOUND = "static initializer";
        static class Config { static volatile int size; } static class Holder { static final int SIZE = load(); static int load() { return Config.size; } }
        @Actor public void a() { Config.size = 4; }
        @Actor public void b(I_Result r) { r.r1 = Holder.SIZE == 4 ? 0 : 1; }
    }

    // two enum singletons whose constructors use each other deadlock in class initialization
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadEnumInitDeadlock {
        public static final String BOUND = "static initializer";
        enum P { I; P() { Q.touch(); } static void touch() {} } enum Q { I; Q() { P.touch(); } static void touch() {} }
        @Actor public void a() { P.touch(); }
        @Actor public void b(I_Result r) { Q.touch(); }
    }

    // two threads may share a stripe, as ids need only be unique
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadStripeByThreadId {
        final int[] cells = new int[4]; void inc() { cells[(int) (Thread.currentThread().getId() % 4)]++; }
        @Actor public void a() { inc(); }
        @Actor public void b() { inc(); }
        @Arbiter public void z(I_Result r) { r.r1 = 2 - cells[0] - cells[1] - cells[2] - cells[3]; }
    }

    // DateTimeFormatter and ZoneId are thread-safe
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodSharedFormatter {
        static final DateTimeFormatter F = DateTimeFormatter.ofPattern("dd MMM HH", Locale.US).withZone(ZoneId.of("Europe/Paris")); String p, q;
        @Actor public void a() { p = F.format(Instant.EPOCH); }
        @Actor public void b() { q = F.format(Instant.ofEpochSecond(86400)); }
        @Arbiter public void z(I_Result r) { r.r1 = p.equals("01 Jan 01") && q.equals("02 Jan 01") ? 0 : 1; }
    }

    // a class registers itself once in a static concurrent map that the actors also use
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodSelfRegisteringPlugin {
        static class Reg { static final Map<String, Integer> M = new ConcurrentHashMap<>(); } static class Plugin { static { Reg.M.put("plugin", 1); } static void load() {} }
        @Actor public void a() { Reg.M.put("a", 1); Plugin.load(); }
        @Actor public void b(I_Result r) { Reg.M.put("b", 1); Plugin.load(); r.r1 = Reg.M.containsKey("plugin") ? 0 : 1; }
    }

    // each thread has its own SimpleDateFormat
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodThreadLocalFormat {
        static final ThreadLocal<SimpleDateFormat> F = ThreadLocal.withInitial(() -> { var f = new SimpleDateFormat("yyyy", Locale.US); f.setTimeZone(TimeZone.getTimeZone("UTC")); return f; }); String p, q;
        @Actor public void a() { p = F.get().format(new Date(0)); }
        @Actor public void b() { q = F.get().format(new Date(40_000_000_000L)); }
        @Arbiter public void z(I_Result r) { r.r1 = p.equals("1970") && q.equals("1971") ? 0 : 1; }
    }

    // a pipe hands over one byte
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodPipe {
        final PipedOutputStream o = new PipedOutputStream(); final PipedInputStream i = new PipedInputStream(4);
        public GoodPipe() { try { i.connect(o); } catch (Exception ex) { throw new AssertionError(ex); } }
        @Actor public void a() { try { o.write(7); o.close(); } catch (Exception ex) { throw new AssertionError(ex); } }
        @Actor public void b(I_Result r) { try { r.r1 = i.read() - 7; } catch (Exception ex) { throw new AssertionError(ex); } }
    }

    // a dynamic proxy calls its target under a lock
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodProxyCounter {
        int n; final Runnable target = () -> n++; final Runnable p = (Runnable) java.lang.reflect.Proxy.newProxyInstance(getClass().getClassLoader(), new Class<?>[] {Runnable.class}, (o, m, v) -> { synchronized (target) { return m.invoke(target, v); } });
        @Actor public void a() { p.run(); }
        @Actor public void b() { p.run(); }
        @Arbiter public void z(I_Result r) { r.r1 = 2 - n; }
    }

}
class Secret { private int v = 7; }
