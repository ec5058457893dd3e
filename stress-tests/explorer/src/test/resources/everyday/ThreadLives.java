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

/** Threads from their making to their end. */
public class ThreadLives {
  interface Job { void run() throws Exception; }
  static void go(Job j) { try { j.run(); } catch (RuntimeException e) { throw e; } catch (Exception e) { throw new IllegalStateException(e); } }
// getThreadGroup returns null once the thread has ended.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadThreadGroupOfEnded { volatile int x;
  @Actor public void a(I_Result r) { go(() -> { Thread t = new Thread(() -> {}); t.start(); if (t.getThreadGroup() == null) r.r1 = 1; t.join(); }); }
  @Actor public void b() { x = 1; } }
// A racily published LinkedBlockingQueue may have a null last node.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadRacyQueue { LinkedBlockingQueue<Integer> q;
  @Actor public void a() { q = new LinkedBlockingQueue<>(); }
  @Actor public void b(I_Result r) { var x = q; if (x != null) x.offer(1); } }
// A racily published completed future may look incomplete.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadRacyFuture { CompletableFuture<Integer> f;
  @Actor public void a() { f = CompletableFuture.completedFuture(1); }
  @Actor public void b(I_Result r) { var x = f; if (x != null && !x.isDone()) r.r1 = 1; } }
// A loop on getPlain may never end.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadGetPlainSpin { final AtomicBoolean f = new AtomicBoolean();
  @Actor public void a(I_Result r) { while (!f.getPlain()) Thread.onSpinWait(); }
  @Actor public void b() { f.set(true); } }
// A loop on a plain flag with an inner loop and a back-off may never end.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadBackoffSpin { boolean stop;
  @Actor public void a(I_Result r) { int n = 1; while (!stop) { for (int i = 0; i < n; i++) Thread.onSpinWait(); n = Math.min(n * 2, 8); } }
  @Actor public void b() { stop = true; } }
// Five short polls may all pass before the other thread runs.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class NamedFivePolls {
        public static final String BOUND = "early timeouts"; volatile boolean done;
  @Actor public void a(I_Result r) { go(() -> { for (int i = 0; i < 5 && !done; i++) Thread.sleep(10); if (!done) r.r1 = 1; }); }
  @Actor public void b() { done = true; } }
// isShutdown then execute is check-then-act.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadShutdownCheck { final ExecutorService e = Executors.newFixedThreadPool(1);
  @Actor public void a(I_Result r) { if (!e.isShutdown()) e.execute(() -> {}); }
  @Actor public void b() { go(() -> { e.shutdown(); e.awaitTermination(10, TimeUnit.SECONDS); }); } }
// get may return before a dependent action has run.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadDependentAction { final CompletableFuture<Integer> f = new CompletableFuture<>(); volatile int seen; { f.thenAccept(v -> seen = v); }
  @Actor public void a() { f.complete(1); }
  @Actor public void b(I_Result r) { f.join(); if (seen == 0) r.r1 = 1; } }
// Load buffering through list elements and a field.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadLoadBufferList { final List<Integer> l = Arrays.asList(0); int y, p, q;
  @Actor public void a() { p = l.get(0); y = 1; }
  @Actor public void b() { q = y; l.set(0, 1); }
  @Arbiter public void z(I_Result r) { r.r1 = p & q; } }
// Which of two threads gets the lower number is a race.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadThreadNumbers { int p, q; static int n() { return Integer.parseInt(new Thread(() -> {}).getName().substring(7)); }
  @Actor public void a() { p = n(); }
  @Actor public void b() { q = n(); }
  @Arbiter public void z(I_Result r) { if (p > q) r.r1 = 1; } }
// A pipe whose writer ends without closing it throws.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadPipeNotClosed { volatile int x;
  @Actor public void a(I_Result r) { go(() -> { var o = new PipedOutputStream(); var i = new PipedInputStream(o, 4); Thread t = new Thread(() -> go(() -> o.write(1))); t.start(); while (i.read() >= 0) {} t.join(); }); }
  @Actor public void b() { x = 1; } }
// A joined thread has no group.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodGroupAfterJoin { volatile int x;
  @Actor public void a(I_Result r) { go(() -> { Thread t = new Thread(() -> {}); t.start(); t.join(); if (t.getThreadGroup() != null) r.r1 = 1; }); }
  @Actor public void b() { x = 1; } }
// A loop that counts in a ThreadLocal ends.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodThreadLocalCount { volatile int x;
  @Actor public void a(I_Result r) { ThreadLocal<Integer> n = new ThreadLocal<>(); n.set(0); while (n.get() < 10_000) n.set(n.get() + 1); n.remove(); }
  @Actor public void b() { x = 1; } }
// A poll gives up after two minutes.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodPollGivesUp { volatile boolean never; volatile int x;
  @Actor public void a(I_Result r) { go(() -> { long t = System.nanoTime(); while (!never && System.nanoTime() - t < 120_000_000_000L) Thread.sleep(500); }); }
  @Actor public void b() { x = 1; } }
// cancel(true) frees the worker, and the pool ends.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodCancelRunning { volatile int x;
  @Actor public void a(I_Result r) { go(() -> { var e = Executors.newSingleThreadExecutor(); Future<?> f = e.submit(() -> new SynchronousQueue<>().take()); f.cancel(true); e.shutdown(); while (!e.awaitTermination(10, TimeUnit.SECONDS)) {} if (!f.isCancelled()) r.r1 = 1; }); }
  @Actor public void b() { x = 1; } }
// A periodic task runs three times before shutdownNow.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodPeriodic { int n; volatile int x;
  @Actor public void a(I_Result r) { go(() -> { var e = Executors.newScheduledThreadPool(1); var l = new CountDownLatch(3); e.scheduleAtFixedRate(() -> { n++; l.countDown(); }, 0, 10, TimeUnit.MILLISECONDS); l.await(); e.shutdownNow(); while (!e.awaitTermination(10, TimeUnit.SECONDS)) {} if (n < 3) r.r1 = 1; }); }
  @Actor public void b() { x = 1; } }
// A Timer runs its task, and is cancelled.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodTimer { int d; volatile int x;
  @Actor public void a(I_Result r) { go(() -> { Timer t = new Timer(); var l = new CountDownLatch(1); t.schedule(new TimerTask() { public void run() { d = 1; l.countDown(); } }, 20); l.await(); t.cancel(); r.r1 = 1 - d; }); }
  @Actor public void b() { x = 1; } }
// A validated optimistic read is consistent.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodOptimistic { final StampedLock l = new StampedLock(); int x, y;
  @Actor public void a() { long s = l.writeLock(); x = 1; y = 1; l.unlockWrite(s); }
  @Actor public void b(I_Result r) { long s = l.tryOptimisticRead(); int p = x, q = y; if (l.validate(s) && p != q) r.r1 = 1; } }
// A timed poll that gives up has waited its time.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodPollElapsed { final BlockingQueue<Integer> q = new ArrayBlockingQueue<>(1);
  @Actor public void a(I_Result r) { go(() -> { long t = System.nanoTime(); if (q.poll(50, TimeUnit.MILLISECONDS) == null && System.nanoTime() - t < 50_000_000) r.r1 = 1; }); }
  @Actor public void b() { q.offer(1); } }
// A child inherits a copy of its parent's value.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodInherited { final InheritableThreadLocal<List<Integer>> v = new InheritableThreadLocal<>() { protected List<Integer> childValue(List<Integer> p) { return new ArrayList<>(p); } };
  @Actor public void a(I_Result r) { go(() -> { v.set(new ArrayList<>(List.of(1))); Thread t = new Thread(() -> r.r1 = v.get().size() - 1); t.start(); v.get().add(2); t.join(); v.remove(); }); }
  @Actor public void b() { v.set(new ArrayList<>()); v.remove(); } }
// A closed pipe delivers all its bytes.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodPipe { volatile int x;
  @Actor public void a(I_Result r) { go(() -> { var o = new PipedOutputStream(); var i = new PipedInputStream(o, 2); Thread t = new Thread(() -> go(() -> { o.write(new byte[] {1, 2, 3}); o.close(); })); t.start(); int s = 0; for (int c; (c = i.read()) >= 0; ) s += c; t.join(); r.r1 = s - 6; }); }
  @Actor public void b() { x = 1; } }
// A private ForkJoinPool computes a sum, and is shut down.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodForkJoin { volatile int x; static class F extends RecursiveTask<Integer> { int n; F(int n) { this.n = n; } protected Integer compute() { if (n < 2) return n; F f = new F(n - 1); f.fork(); return new F(n - 2).compute() + f.join(); } }
  @Actor public void a(I_Result r) { go(() -> { var p = new ForkJoinPool(2); r.r1 = p.invoke(new F(3)) - 2; p.shutdown(); while (!p.awaitTermination(10, TimeUnit.SECONDS)) {} }); }
  @Actor public void b() { x = 1; } }
// Interrupts order memory (JLS 17.4.4), also through an overriding method.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodInterruptOrders { int d; volatile int x;
  @Actor public void a(I_Result r) { go(() -> { Thread t = new Thread() { public void interrupt() { d = 1; super.interrupt(); } public void run() { while (!isInterrupted()) LockSupport.park(); r.r1 = 1 - d; } }; t.start(); t.interrupt(); t.join(); }); }
  @Actor public void b() { x = 1; } }
// No value comes from thin air.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodNoThinAir { final int[] v = new int[2];
  @Actor public void a() { if (v[0] == 1) v[1] = 1; }
  @Actor public void b() { if (v[1] == 1) v[0] = 1; }
  @Arbiter public void z(I_Result r) { r.r1 = v[0] + v[1]; } }
// A sequence lock with fences.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodSeqLock { final AtomicInteger s = new AtomicInteger(); int x, y;
  @Actor public void a() { s.setOpaque(1); VarHandle.storeStoreFence(); x = 1; y = 1; s.setRelease(2); }
  @Actor public void b(I_Result r) { int t = s.getAcquire(); int p = x, q = y; VarHandle.loadLoadFence(); if (t % 2 == 0 && s.getOpaque() == t && p != q) r.r1 = 1; } }
}
