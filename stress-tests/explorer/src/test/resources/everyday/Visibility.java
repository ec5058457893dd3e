package field;
import java.io.*; import java.lang.invoke.*; import java.lang.ref.*; import java.math.*; import java.text.*; import java.time.*;
import java.util.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*;
import java.util.function.*; import java.util.stream.*;
import org.openjdk.jcstress.annotations.*; import org.openjdk.jcstress.infra.results.*;
import static org.openjdk.jcstress.annotations.Expect.*;

/** Leaks, stale reads and final fields. */
public class Visibility {
  interface Job { void run() throws Exception; }
  static void go(Job j) { try { j.run(); } catch (RuntimeException e) { throw e; } catch (Exception e) { throw new IllegalStateException(e); } }
  // The reference leaked from the constructor, so the final field has no guarantee (JLS 17.5.1), whatever a plain flag says.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadLeakThenFlag {
    class L { final int x; L() { x = 1; leak = this; } } L leak; boolean started; 
    @Actor public void a(I_Result r) { new L(); started = true; } 
    @Actor public void b(I_Result r) { if (started) { L l = leak; if (l != null) r.r1 = 1 - l.x; } }
  }

  // The same, where the flag is an unrelated statistics counter.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadLeakBesideCounter {
    class L { final int x; L() { leak = this; x = 1; } } L leak; int made; 
    @Actor public void a(I_Result r) { new L(); made++; } 
    @Actor public void b(I_Result r) { L l = leak; if (l != null && made > 0) r.r1 = 1 - l.x; }
  }

  // Two racy reads of a HashMap value may go backwards.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedMapReadTwice {
        public static final String BOUND = "never go backwards";
    final Map<String,String> m = new HashMap<>(); { m.put("k", null); } 
    @Actor public void a(I_Result r) { m.put("k", "v"); } 
    @Actor public void b(I_Result r) { if (m.get("k") != null) m.get("k").length(); }
  }

  // Two plain VarHandle reads may go backwards, as reads of the field do.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadPlainHandleTwice {
    static final VarHandle X; static { try { X = MethodHandles.lookup().findVarHandle(BadPlainHandleTwice.class, "x", int.class); } catch (Exception e) { throw new Error(e); } } int x; 
    @Actor public void a(I_Result r) { x = 1; } 
    @Actor public void b(I_Result r) { int p = (int) X.get(this), q = (int) X.get(this); r.r1 = p > q ? 1 : 0; }
  }

  // A racily published LinkedBlockingQueue may have no last node.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadRacyQueue {
    BlockingQueue<Integer> q; 
    @Actor public void a(I_Result r) { q = new LinkedBlockingQueue<>(); } 
    @Actor public void b(I_Result r) { BlockingQueue<Integer> l = q; if (l != null) l.offer(1); }
  }

  // A racily published iterator may show its cursor as 0.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadRacyIterator {
    final List<Integer> l = new CopyOnWriteArrayList<>(List.of(1, 2)); Iterator<Integer> it; 
    @Actor public void a(I_Result r) { Iterator<Integer> i = l.iterator(); i.next(); it = i; } 
    @Actor public void b(I_Result r) { Iterator<Integer> i = it; if (i != null) r.r1 = i.next() - 2; }
  }

  // A racily published Thread may show no Runnable (JDK 17: target is a plain field).
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedRacyThreadTask {
        public static final String BOUND = "invisible code";
    Thread t; volatile boolean ran; 
    @Actor public void a(I_Result r) { t = new Thread(() -> ran = true); } 
    @Actor public void b(I_Result r) { Thread u = t; if (u != null) { u.run(); r.r1 = ran ? 0 : 1; } }
  }

  // Load buffering through BitSets.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadLoadBufferBits {
    final BitSet x = new BitSet(), y = new BitSet(); { x.set(5); y.set(5); } boolean p, q; 
    @Actor public void a(I_Result r) { p = x.get(0); y.set(0); } 
    @Actor public void b(I_Result r) { q = y.get(0); x.set(0); } 
    @Arbiter public void z(I_Result r) { r.r1 = p && q ? 1 : 0; }
  }

  // JMM causality test 6: both branches write the same, so 1, 1 is allowed.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadLoadBufferBranch {
    int x, y, p, q; 
    @Actor public void a(I_Result r) { int v = x; if (v == 1) y = 1; p = v; } 
    @Actor public void b(I_Result r) { int v = y; if (v == 1) x = 1; if (v == 0) x = 1; q = v; } 
    @Arbiter public void z(I_Result r) { r.r1 = p & q; }
  }

  // A loop on a plain flag may never end, though it counts its turns in an AtomicLong.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedSpinCountsAtomically {
        public static final String BOUND = "old values";
    boolean stop; final AtomicLong n = new AtomicLong(); 
    @Actor public void a(I_Result r) { while (!stop) n.incrementAndGet(); } 
    @Actor public void b(I_Result r) { stop = true; }
  }

  // Final fields cover the queue and the atomic that they lead to.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodFinalHoldsConcurrent {
    static class H { final BlockingQueue<Integer> q = new LinkedBlockingQueue<>(); final AtomicInteger n = new AtomicInteger(3); H() { q.add(4); } } H h; 
    @Actor public void a(I_Result r) { h = new H(); } 
    @Actor public void b(I_Result r) { H l = h; if (l != null) r.r1 = l.q.peek() + l.n.get() - 7; }
  }

  // Final fields cover an exception, a ThreadLocal and a reference.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodFinalHoldsOddThings {
    static class H { final int[] k = {2}; final Exception e = new IOException("x", new Error("yy")); final ThreadLocal<int[]> t = ThreadLocal.withInitial(() -> k); final WeakReference<int[]> w = new WeakReference<>(k); } H h; 
    @Actor public void a(I_Result r) { h = new H(); } 
    @Actor public void b(I_Result r) { H l = h; if (l != null) { r.r1 = l.e.getCause().getMessage().length() + l.t.get()[0] + l.w.get()[0] - 6; Reference.reachabilityFence(l); } }
  }

  // A record with copied collections is safe by a race, in equals and toString too.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodRacyRecordKey {
    record K(String s, List<Integer> l, Optional<BigDecimal> d) {} K k; static K mk() { return new K("a".repeat(2), List.copyOf(Arrays.asList(1, 2, 3)), Optional.of(new BigDecimal("1.5"))); } 
    @Actor public void a(I_Result r) { k = mk(); } 
    @Actor public void b(I_Result r) { K l = k; if (l != null) r.r1 = l.equals(mk()) && l.toString().equals(mk().toString()) ? 0 : 1; }
  }

  // A comparator made of lambdas has only final fields.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodRacyComparator {
    Comparator<String> c; 
    @Actor public void a(I_Result r) { Map<String,Integer> m = new HashMap<>(); m.put("a", 2); m.put("b", 1); c = Comparator.<String,Integer>comparing(m::get).reversed(); } 
    @Actor public void b(I_Result r) { Comparator<String> l = c; if (l != null) r.r1 = l.compare("a", "b") < 0 ? 0 : 1; }
  }

  // A spin on a plain flag ends when its budget, kept in an object, runs out.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodBudgetedSpin {
    boolean stop; static class Budget { int left = 100_000; boolean take() { return left-- > 0; } } 
    @Actor public void a(I_Result r) { Budget b = new Budget(); while (!stop && b.take()) Thread.onSpinWait(); } 
    @Actor public void b(I_Result r) { stop = true; }
  }

  // A poll of a plain flag ends at its deadline of 90 s.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodPollDeadline {
    boolean stop; 
    @Actor public void a(I_Result r) { Instant end = Instant.now().plusSeconds(90); while (!stop && Instant.now().isBefore(end)) go(() -> Thread.sleep(50)); } 
    @Actor public void b(I_Result r) { stop = true; }
  }
}
