package field;
import static org.openjdk.jcstress.annotations.Expect.*;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.I_Result;
import java.io.*;
import java.lang.invoke.*;
import java.lang.reflect.*;
import java.text.*;
import java.time.*;
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;

/** What code without hooks is given, or makes. */
public class Unseen {
  interface Job { void run() throws Exception; }
  static void go(Job j) { try { j.run(); } catch (RuntimeException e) { throw e; } catch (Exception e) { throw new IllegalStateException(e); } }
// A racily published exception may show no message: detailMessage is not final.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadNpeMessage { RuntimeException e;
  @Actor public void a() { e = new NullPointerException("x"); }
  @Actor public void b(I_Result r) { RuntimeException x = e; if (x != null && !"x".equals(x.getMessage())) r.r1 = 1; } }
// The same with another exception class, as a control.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadIseMessage { RuntimeException e;
  @Actor public void a() { e = new IllegalStateException("x"); }
  @Actor public void b(I_Result r) { RuntimeException x = e; if (x != null && !"x".equals(x.getMessage())) r.r1 = 1; } }
// b may trim the stack trace before a reads it.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadTrimmedTrace { final Exception e = new Exception();
  { e.setStackTrace(new StackTraceElement[] {new StackTraceElement("C", "m", "F", 1)}); }
  @Actor public void a(I_Result r) { if (e.getStackTrace().length == 0) r.r1 = 1; }
  @Actor public void b() { e.setStackTrace(new StackTraceElement[0]); } }
// a may see System.out while b has redirected it.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadRedirectedOut { final PrintStream mine = new PrintStream(new ByteArrayOutputStream());
  @Actor public void a(I_Result r) { if (System.out == mine) r.r1 = 1; }
  @Actor public void b() { PrintStream old = System.out; System.setOut(mine); System.setOut(old); } }
// A shared argument array may be changed before the reflective call reads it.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedSharedInvokeArgs {
        public static final String BOUND = "Method.invoke at"; final Object[] args = {0}; public static int id(int x) { return x; }
  static final Method M; static { try { M = NamedSharedInvokeArgs.class.getMethod("id", int.class); } catch (Exception e) { throw new Error(e); } }
  @Actor public void a(I_Result r) { go(() -> r.r1 = (Integer) M.invoke(null, args)); }
  @Actor public void b() { args[0] = 1; } }
// The array from getEnumConstants is a fresh copy, published by a race.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadEnumConstants { DayOfWeek[] days;
  @Actor public void a() { days = DayOfWeek.class.getEnumConstants(); }
  @Actor public void b(I_Result r) { DayOfWeek[] d = days; if (d != null && d[0] == null) r.r1 = 1; } }
// Locale.lookupTag reads a list that b may have cleared.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedLocaleLookup {
        public static final String BOUND = "Locale.lookupTag at"; final List<String> tags = new ArrayList<>(List.of("de")); final List<Locale.LanguageRange> want = Locale.LanguageRange.parse("de");
  @Actor public void a(I_Result r) { if (Locale.lookupTag(want, tags) == null) r.r1 = 1; }
  @Actor public void b() { tags.clear(); } }
// One time in ten, by a Random seeded from nanoTime, the lock is skipped.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadNanoSeed { int n;
  @Actor public void a() { if (new Random(System.nanoTime()).nextInt(10) == 7) n++; else synchronized (this) { n++; } }
  @Actor public void b() { synchronized (this) { n++; } }
  @Arbiter public void z(I_Result r) { r.r1 = 2 - n; } }
// The same with Java 17's default generator.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadDefaultGenerator { int n;
  @Actor public void a() { if (java.util.random.RandomGenerator.getDefault().nextInt(10) == 7) n++; else synchronized (this) { n++; } }
  @Actor public void b() { synchronized (this) { n++; } }
  @Arbiter public void z(I_Result r) { r.r1 = 2 - n; } }
// The holder may be initialized before the property is set.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedPropertyHolder {
        public static final String BOUND = "static initializer"; static class H { static final boolean ON = Boolean.getBoolean("field.on"); }
  @Actor public void a() { System.setProperty("field.on", "true"); }
  @Actor public void b(I_Result r) { if (!H.ON) r.r1 = 1; } }
// Arrays.equals may see a passing change of one element.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadArraysEquals { final int[] x = new int[4], y = new int[4];
  @Actor public void a(I_Result r) { if (!Arrays.equals(x, y)) r.r1 = 1; }
  @Actor public void b() { x[1] = 1; x[1] = 0; } }
// A stream over a synchronized list needs the list's lock.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadSyncListStream { final List<Integer> l = Collections.synchronizedList(new ArrayList<>(List.of(1, 2)));
  @Actor public void a(I_Result r) { l.stream().mapToInt(i -> i).sum(); }
  @Actor public void b() { l.add(3); } }
// A racily published split array may have null elements.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadSplit { String[] p;
  @Actor public void a() { p = "a,b".split(","); }
  @Actor public void b(I_Result r) { String[] q = p; if (q != null && q[1] == null) r.r1 = 1; } }
// Object.toString holds an identity hash, so the order of two such names is arbitrary.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadToStringOrder { final Object p = new Object(), q = new Object(); volatile int x;
  @Actor public void a(I_Result r) { if (p.toString().length() != q.toString().length()) r.r1 = 1; }
  @Actor public void b() { x = 1; } }
// A proxy's handler is behind a final field.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodProxyHandler { static class H implements InvocationHandler { int v = 42; public Object invoke(Object p, Method m, Object[] a) { return v; } }
  java.util.function.IntSupplier s;
  @Actor public void a() { s = (java.util.function.IntSupplier) Proxy.newProxyInstance(H.class.getClassLoader(), new Class<?>[] {java.util.function.IntSupplier.class}, new H()); }
  @Actor public void b(I_Result r) { var t = s; if (t != null && t.getAsInt() != 42) r.r1 = 1; } }
// JLS 17.5.3: a final field set by reflection is frozen right after.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodInjectedFinal { static class H { final int[] v; H() { v = null; } } H h;
  static final Field F; static { try { F = H.class.getDeclaredField("v"); F.setAccessible(true); } catch (Exception e) { throw new Error(e); } }
  @Actor public void a() { go(() -> { H x = new H(); F.set(x, new int[] {42}); h = x; }); }
  @Actor public void b(I_Result r) { H x = h; if (x != null) { int[] v = x.v; if (v != null && v[0] != 42) r.r1 = 1; } } }
// JLS 17.5.3: deserialization freezes final fields too.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodDeserializedFinal { static class H implements Serializable { final int[] v = {42}; } H h; static final byte[] B;
  static { var o = new ByteArrayOutputStream(); try (var s = new ObjectOutputStream(o)) { s.writeObject(new H()); } catch (IOException e) { throw new Error(e); } B = o.toByteArray(); }
  @Actor public void a() { go(() -> h = (H) new ObjectInputStream(new ByteArrayInputStream(B)).readObject()); }
  @Actor public void b(I_Result r) { H x = h; if (x != null && x.v[0] != 42) r.r1 = 1; } }
// Immutable values survive a race.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodImmutableValues { record V(LocalDate d, List<String> l, java.math.BigDecimal n) {} V v;
  @Actor public void a() { v = new V(LocalDate.of(2020, 1, 2), java.util.stream.Stream.of("a", "b").map(s -> s + 1).toList(), new java.math.BigDecimal("1.5")); }
  @Actor public void b(I_Result r) { V x = v; if (x != null && !x.toString().equals("V[d=2020-01-02, l=[a1, b1], n=1.5]")) r.r1 = 1; } }
// A holder registers itself once in a shared map, which the actors use too.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodRegisteringHolder { static final Map<String, Integer> M = new ConcurrentHashMap<>(); static class H { static { M.put("h", 1); } static void touch() {} }
  @Actor public void a() { M.put("a", 1); H.touch(); }
  @Actor public void b(I_Result r) { H.touch(); if (!M.containsKey("h")) r.r1 = 1; } }
}
