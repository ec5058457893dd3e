package field;
import java.io.*; import java.lang.invoke.*; import java.lang.ref.*; import java.math.*; import java.text.*; import java.time.*;
import java.util.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*; import java.util.concurrent.locks.*;
import java.util.function.*; import java.util.stream.*;
import org.openjdk.jcstress.annotations.*; import org.openjdk.jcstress.infra.results.*;
import static org.openjdk.jcstress.annotations.Expect.*;

/** Conditions, futures and pools. */
public class Waits {
  interface Job { void run() throws Exception; }
  static void go(Job j) { try { j.run(); } catch (RuntimeException e) { throw e; } catch (Exception e) { throw new IllegalStateException(e); } }
  // awaitUninterruptibly may wake spuriously, so it needs a loop.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadIfAwaitUninterruptibly {
    final Lock l = new ReentrantLock(); final Condition c = l.newCondition(); boolean ready; 
    @Actor public void a(I_Result r) { l.lock(); try { if (!ready) c.awaitUninterruptibly(); r.r1 = ready ? 0 : 1; } finally { l.unlock(); } } 
    @Actor public void b(I_Result r) { l.lock(); try { ready = true; c.signalAll(); } finally { l.unlock(); } }
  }

  // awaitUntil may wake spuriously and return true.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadIfAwaitUntil {
    final Lock l = new ReentrantLock(); final Condition c = l.newCondition(); boolean ready; 
    @Actor public void a(I_Result r) { l.lock(); try { go(() -> { if (!ready && c.awaitUntil(new Date(System.currentTimeMillis() + 500))) r.r1 = ready ? 0 : 1; }); } finally { l.unlock(); } } 
    @Actor public void b(I_Result r) { l.lock(); try { ready = true; c.signalAll(); } finally { l.unlock(); } }
  }

  // attemptStamp is documented to fail spuriously.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadAttemptStamp {
    final AtomicStampedReference<String> s = new AtomicStampedReference<>("a", 0); 
    @Actor public void a(I_Result r) { r.r1 = s.attemptStamp("a", 1) ? 0 : 1; } 
    @Actor public void b(I_Result r) { s.getStamp(); }
  }

  // An interrupt may beat the notification although the item has come by the time of the exception.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadInterruptAfterWaitBegan {
    final Object m = new Object(); volatile Thread w; boolean item, waiting; final CountDownLatch in = new CountDownLatch(1); 
    @Actor public void a(I_Result r) { Thread t = new Thread(() -> { synchronized (m) { in.countDown(); try { while (!item) m.wait(); } catch (InterruptedException e) { if (item) r.r1 = 1; } } }); w = t; t.start(); go(in::await); synchronized (m) { item = true; m.notify(); } go(t::join); } 
    @Actor public void b(I_Result r) { go(in::await); synchronized (m) { waiting = true; } w.interrupt(); }
  }

  // shutdownNow leaves a queued future incomplete for ever.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadShutdownNowFuture {
    
    @Actor public void a(I_Result r) { ExecutorService e = Executors.newFixedThreadPool(1); e.submit(() -> {}); Future<?> f = e.submit(() -> {}); e.shutdownNow(); go(f::get); }
  }

  // cancel(true) returns while the task may still run.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadCancelMeansStopped {
    volatile int n; 
    @Actor public void a(I_Result r) { FutureTask<Integer> f = new FutureTask<>(() -> n = 1); Thread t = new Thread(f); t.start(); boolean c = f.cancel(true); int seen = n; go(t::join); r.r1 = c && seen != n ? 1 : 0; }
  }

  // Sleeps of different lengths do not order two threads.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadSleepOrdersThreads {
    volatile int x; 
    @Actor public void a(I_Result r) { go(() -> Thread.sleep(1)); x = 1; } 
    @Actor public void b(I_Result r) { go(() -> { Thread.sleep(200); TimeUnit.MILLISECONDS.sleep(200); }); r.r1 = 1 - x; }
  }

  // The child inherits the same list as its parent has.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class BadInheritedList {
    static final InheritableThreadLocal<List<Integer>> T = new InheritableThreadLocal<>(); 
    @Actor public void a(I_Result r) { T.set(new ArrayList<>()); Thread t = new Thread(() -> T.get().add(1)); t.start(); T.get().add(2); go(t::join); r.r1 = T.get().size() - 2; T.remove(); }
  }

  // await throws if the thread is interrupted on entry.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodAwaitWhenInterrupted {
    final Lock l = new ReentrantLock(); final Condition c = l.newCondition(); 
    @Actor public void a(I_Result r) { l.lock(); try { Thread.currentThread().interrupt(); c.await(); r.r1 = 1; Thread.interrupted(); } catch (InterruptedException e) { } finally { l.unlock(); } } 
    @Actor public void b(I_Result r) { l.lock(); l.unlock(); }
  }

  // The documented awaitNanos loop gives up only after its time.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodAwaitNanosLoop {
    final Lock l = new ReentrantLock(); final Condition c = l.newCondition(); boolean ready; 
    @Actor public void a(I_Result r) { long t0 = System.nanoTime(); l.lock(); try { go(() -> { long n = 5_000_000; while (!ready && n > 0) n = c.awaitNanos(n); r.r1 = ready || System.nanoTime() - t0 >= 5_000_000 ? 0 : 1; }); } finally { l.unlock(); } } 
    @Actor public void b(I_Result r) { l.lock(); try { ready = true; c.signal(); } finally { l.unlock(); } }
  }

  // await with no time left returns false: the waiting time has elapsed.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodAwaitZero {
    final Lock l = new ReentrantLock(); final Condition c = l.newCondition(); 
    @Actor public void a(I_Result r) { l.lock(); try { go(() -> r.r1 = c.await(0, TimeUnit.MILLISECONDS) ? 1 : 0); } finally { l.unlock(); } } 
    @Actor public void b(I_Result r) { l.lock(); l.unlock(); }
  }

  // Either the worker sees the interrupt, or the canceller sees the volatile flag.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodInterruptDekker {
    volatile boolean busy; boolean saw; 
    @Actor public void a(I_Result r) { Thread t = new Thread(() -> { busy = true; saw = Thread.currentThread().isInterrupted(); }); t.start(); t.interrupt(); boolean b = busy; go(t::join); r.r1 = b || saw ? 0 : 1; }
  }

  // A cancelled far task does not hold up the shutdown.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodScheduledCancel {
    int n; 
    @Actor public void a(I_Result r) { ScheduledExecutorService e = Executors.newSingleThreadScheduledExecutor(); Future<?> far = e.schedule(() -> n = 9, 1, TimeUnit.DAYS); Future<?> near = e.schedule(() -> n = 1, 2, TimeUnit.SECONDS); go(near::get); far.cancel(false); e.shutdown(); go(() -> e.awaitTermination(1, TimeUnit.HOURS)); r.r1 = n - 1; }
  }

  // A Timer task hands over by a latch, and the timer is cancelled.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodTimer {
    int n; 
    @Actor public void a(I_Result r) { Timer t = new Timer(); CountDownLatch d = new CountDownLatch(1); t.schedule(new TimerTask() { public void run() { n = 1; d.countDown(); } }, 20); go(d::await); t.cancel(); r.r1 = n - 1; }
  }

  // A fork-join pool of the test, shut down at the end.
  @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
  public static class GoodOwnForkJoin {
    static class S extends RecursiveTask<Integer> { int n; S(int n) { this.n = n; } protected Integer compute() { if (n < 2) return 1; S a = new S(n - 1); a.fork(); return new S(n - 2).compute() + a.join(); } } 
    @Actor public void a(I_Result r) { ForkJoinPool p = new ForkJoinPool(2); r.r1 = p.invoke(new S(2)) - 2; p.shutdown(); go(() -> p.awaitTermination(1, TimeUnit.HOURS)); }
  }

    // a synchronizer's owner is a plain field, and publishes nothing
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadOwnerAsAFlag {
        static class Flag extends java.util.concurrent.locks.AbstractOwnableSynchronizer {
            void raise() { setExclusiveOwnerThread(Thread.currentThread()); }
            boolean isRaised() { return getExclusiveOwnerThread() != null; }
        }
        final Flag flag = new Flag(); int data;
        @Actor public void a() { data = 1; flag.raise(); }
        @Actor public void b(I_Result r) { r.r1 = flag.isRaised() && data == 0 ? 1 : 0; }
    }

    // JLS 17.2.4 also lets such a waiter throw
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class NamedNotifiedThenInterrupted {
        public static final String BOUND = "notified and then interrupted.*Waits.java";
        Thread waiter; boolean done;
        @Actor public synchronized void a(I_Result r) {
            waiter = Thread.currentThread();
            try { while (!done) wait(); } catch (InterruptedException e) { done = true; }
            Thread.interrupted();
        }
        @Actor public synchronized void b() { done = true; notify(); if (waiter != null) waiter.interrupt(); }
    }
}
