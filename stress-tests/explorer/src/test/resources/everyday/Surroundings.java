package field;
import java.io.*; import java.lang.invoke.*; import java.lang.ref.*; import java.math.*; import java.text.*; import java.time.*;
import java.util.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*;
import java.util.function.*; import java.util.stream.*;
import org.openjdk.jcstress.annotations.*; import org.openjdk.jcstress.infra.results.*;
import static org.openjdk.jcstress.annotations.Expect.*;

/** What a test learns from outside its heap. */
public class Surroundings {
  interface Job { void run() throws Exception; }
  static void go(Job j) { try { j.run(); } catch (RuntimeException e) { throw e; } catch (Exception e) { throw new IllegalStateException(e); } }
  // Two threads pick a slot from a static Random, and may pick the same.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedStaticRandomSlot {
        public static final String BOUND = "random numbers";
    static final Random R = new Random(); final int[] s = new int[8]; 
    @Actor public void a(I_Result r) { s[R.nextInt(8)]++; } 
    @Actor public void b(I_Result r) { s[R.nextInt(8)]++; } 
    @Arbiter public void z(I_Result r) { r.r1 = 2 - Arrays.stream(s).sum(); }
  }

  // The same with a SecureRandom, one call in fifty.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadSecureRandomSampling {
    final java.security.SecureRandom g = new java.security.SecureRandom(); int n; 
    @Actor public void a(I_Result r) { if (g.nextInt(50) == 0) n++; else synchronized (this) { n++; } } 
    @Actor public void b(I_Result r) { synchronized (this) { n++; } } 
    @Arbiter public void z(I_Result r) { r.r1 = 2 - n; }
  }

  // Nothing holds the keys, so the collector may drop the entries.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedWeakMapSize {
        public static final String BOUND = "no collection";
    final Map<String,Integer> m = Collections.synchronizedMap(new WeakHashMap<>()); int one = 1, two = 2; 
    @Actor public void a(I_Result r) { m.put("k" + one, 1); } 
    @Actor public void b(I_Result r) { m.put("k" + two, 2); } 
    @Arbiter public void z(I_Result r) { r.r1 = 2 - m.size(); }
  }

  // No reachabilityFence: the cleaner may free the resource while it is in use.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedCleanerEarly {
        public static final String BOUND = "runs a cleaner";
    static final Cleaner C = Cleaner.create(); static class Res { final AtomicBoolean freed = new AtomicBoolean(); Res() { AtomicBoolean f = freed; C.register(this, () -> f.set(true)); } } 
    @Actor public void a(I_Result r) { AtomicBoolean f = new Res().freed; Thread.yield(); r.r1 = f.get() ? 1 : 0; }
  }

  // computeValue may run twice in a race.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedClassValueOnce {
        public static final String BOUND = "ClassValue.get at";
    final AtomicInteger n = new AtomicInteger(); final ClassValue<Integer> v = new ClassValue<>() { protected Integer computeValue(Class<?> c) { return n.incrementAndGet(); } }; 
    @Actor public void a(I_Result r) { v.get(NamedClassValueOnce.class); } 
    @Actor public void b(I_Result r) { v.get(NamedClassValueOnce.class); } 
    @Arbiter public void z(I_Result r) { r.r1 = n.get() - 1; }
  }

  // Two readings of nanoTime may be equal.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedNanoId {
        public static final String BOUND = "the clock";
    long x, y; 
    @Actor public void a(I_Result r) { x = System.nanoTime(); } 
    @Actor public void b(I_Result r) { y = System.nanoTime(); } 
    @Arbiter public void z(I_Result r) { r.r1 = x == y ? 1 : 0; }
  }

  // ChoiceFormat is changed while it formats.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadSharedMessageFormat {
    final ChoiceFormat f = new ChoiceFormat("0#none|1#one|2#many"); 
    @Actor public void a(I_Result r) { f.applyPattern("0#none"); } 
    @Actor public void b(I_Result r) { f.format(2); }
  }

  // CRC32 is not thread safe.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadSharedChecksum {
    final java.util.zip.CRC32 c = new java.util.zip.CRC32(); 
    @Actor public void a(I_Result r) { c.update(7); } 
    @Actor public void b(I_Result r) { c.update(7); } 
    @Arbiter public void z(I_Result r) { java.util.zip.CRC32 d = new java.util.zip.CRC32(); d.update(7); d.update(7); r.r1 = d.getValue() == c.getValue() ? 0 : 1; }
  }

  // DataOutputStream.writeShort of two threads may mix.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadDataOutput {
    final ByteArrayOutputStream o = new ByteArrayOutputStream(); final DataOutputStream d = new DataOutputStream(o); 
    @Actor public void a(I_Result r) { go(() -> d.writeShort(0x0101)); } 
    @Actor public void b(I_Result r) { go(() -> d.writeShort(0x0202)); } 
    @Arbiter public void z(I_Result r) { byte[] b = o.toByteArray(); r.r1 = b[0] == b[1] && b[0] != b[2] ? 0 : 1; }
  }

  // A stream of a synchronized list needs the lock.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadStreamOfSyncList {
    final List<Integer> l = Collections.synchronizedList(new ArrayList<>(List.of(1, 2))); 
    @Actor public void a(I_Result r) { l.add(3); } 
    @Actor public void b(I_Result r) { l.stream().map(String::valueOf).collect(Collectors.joining()); }
  }

  // DateTimeFormatter and ZoneId are thread safe.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodFormatterZone {
    static final java.time.format.DateTimeFormatter F = java.time.format.DateTimeFormatter.ofPattern("yyyy MMM dd HH", Locale.US); String x, y; String f() { return F.format(Instant.EPOCH.atZone(ZoneId.of("Europe/Paris"))); } 
    @Actor public void a(I_Result r) { x = f(); } 
    @Actor public void b(I_Result r) { y = f(); } 
    @Arbiter public void z(I_Result r) { r.r1 = x.equals("1970 Jan 01 01") && x.equals(y) ? 0 : 1; }
  }

  // A pipe whose writer closes it gives all its bytes.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodPipe {
    final PipedInputStream in = new PipedInputStream(2); final PipedOutputStream out = new PipedOutputStream(); { go(() -> out.connect(in)); } 
    @Actor public void a(I_Result r) { go(() -> { out.write(new byte[] {1, 2, 3}); out.close(); }); } 
    @Actor public void b(I_Result r) { go(() -> { int s = 0; for (int c; (c = in.read()) >= 0; ) s += c; r.r1 = s - 6; }); }
  }

  // Loggers are thread safe, and the handler counts atomically.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodLoggerHandler {
    final AtomicInteger n = new AtomicInteger(); final java.util.logging.Logger l = java.util.logging.Logger.getAnonymousLogger(); { l.setUseParentHandlers(false); l.addHandler(new java.util.logging.Handler() { public void publish(java.util.logging.LogRecord x) { n.incrementAndGet(); } public void flush() {} public void close() {} }); } 
    @Actor public void a(I_Result r) { l.info("a"); } 
    @Actor public void b(I_Result r) { l.warning("b"); } 
    @Arbiter public void z(I_Result r) { r.r1 = n.get() - 2; }
  }

  // Every caller of ClassValue.get gets the one installed value.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodClassValueOne {
    final ClassValue<AtomicInteger> v = new ClassValue<>() { protected AtomicInteger computeValue(Class<?> c) { return new AtomicInteger(5); } }; 
    @Actor public void a(I_Result r) { v.get(GoodClassValueOne.class).incrementAndGet(); } 
    @Actor public void b(I_Result r) { v.get(GoodClassValueOne.class).incrementAndGet(); } 
    @Arbiter public void z(I_Result r) { r.r1 = v.get(GoodClassValueOne.class).get() - 7; }
  }

  // A static ClassValue caches a list that is never changed after it is made.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodStaticClassValue {
    static final ClassValue<List<String>> V = new ClassValue<>() { protected List<String> computeValue(Class<?> c) { List<String> l = new ArrayList<>(); l.add(c.getSimpleName()); return l; } }; int x, y; 
    @Actor public void a(I_Result r) { x = V.get(String.class).get(0).length(); } 
    @Actor public void b(I_Result r) { y = V.get(String.class).get(0).length(); } 
    @Arbiter public void z(I_Result r) { r.r1 = x + y - 12; }
  }
}
