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

/** Threads, waits and clocks. */
public class Threads {
    // a waiter that is notified and interrupted may throw (JLS 17.2.4), and so drop its work
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadNotifyThenInterrupt {
        final Object l = new Object(); boolean ready; Thread waiter;
        @Actor public void a(I_Result r) { synchronized (l) { waiter = Thread.currentThread(); try { while (!ready) l.wait(); } catch (InterruptedException e) { r.r1 = 1; } waiter = null; Thread.interrupted(); } }
        @Actor public void b() { synchronized (l) { ready = true; if (waiter != null) waiter.interrupt(); l.notifyAll(); } }
    }

    // Condition.await may wake spuriously by its documentation
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadConditionIf {
        final Lock l = new ReentrantLock(); final Condition c = l.newCondition(); boolean ready;
        @Actor public void a(I_Result r) { l.lock(); try { if (!ready) c.await(); r.r1 = ready ? 0 : 1; } catch (Exception ex) { throw new AssertionError(ex); } finally { l.unlock(); } }
        @Actor public void b() { l.lock(); ready = true; c.signal(); l.unlock(); }
    }

    // a loop that tests a plain flag at two places may never end
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadFlagReadTwice {
        boolean stop;
        @Actor public void a(I_Result r) { int n = 0; while (!stop) { n++; if (stop) break; n++; } }
        @Actor public void b() { stop = true; }
    }

    // a loop on a plain flag may never end, though it also looks at its interrupt status
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class NamedFlagOrInterrupt {
        public static final String BOUND = "old values";
        boolean stop;
        @Actor public void a(I_Result r) { while (!stop && !Thread.currentThread().isInterrupted()) { } }
        @Actor public void b() { stop = true; }
    }

    // five short sleeps do not make sure that the other thread has run
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class NamedFiveRetries {
        public static final String BOUND = "early timeouts";
        volatile boolean up;
        @Actor public void a(I_Result r) { try { for (int i = 0; i < 5 && !up; i++) Thread.sleep(10); } catch (Exception ex) { throw new AssertionError(ex); } r.r1 = up ? 0 : 1; }
        @Actor public void b() { up = true; }
    }

    // shutdownNow may drop a queued task
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadShutdownNowDrops {
        @Actor public void a(I_Result r) { var e = Executors.newSingleThreadExecutor(); var n = new AtomicInteger(); e.execute(n::incrementAndGet); e.execute(n::incrementAndGet); e.shutdownNow(); try { e.awaitTermination(1, TimeUnit.DAYS); } catch (Exception ex) { throw new AssertionError(ex); } r.r1 = 2 - n.get(); }
    }

    // a task may still run after cancel has returned true
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadCancelIsNotStop {
        volatile int n; final FutureTask<Integer> t = new FutureTask<>(() -> n = 1); int seen = -1;
        @Actor public void a() { t.run(); }
        @Actor public void b() { if (t.cancel(false)) seen = n; }
        @Arbiter public void z(I_Result r) { r.r1 = seen == 0 && n == 1 ? 1 : 0; }
    }

    // join on the source does not wait for its dependent
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadCallbackAfterJoin {
        final CompletableFuture<Integer> f = new CompletableFuture<>(); volatile int n; { f.thenAccept(v -> n = v); }
        @Actor public void a() { f.complete(1); }
        @Actor public void b(I_Result r) { f.join(); r.r1 = 1 - n; }
    }

    // release stores do not keep later loads behind them
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class BadLazySetDekker {
        static final VarHandle V = MethodHandles.arrayElementVarHandle(int[].class); final int[] f = new int[2]; int p, q;
        @Actor public void a() { V.setRelease(f, 0, 1); p = (int) V.getVolatile(f, 1); }
        @Actor public void b() { V.setRelease(f, 1, 1); q = (int) V.getVolatile(f, 0); }
        @Arbiter public void z(I_Result r) { r.r1 = p + q == 0 ? 1 : 0; }
    }

    // Thread.join waits on the thread's monitor, so a synchronized shutdown method may call it
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodSynchronizedJoin {
        static class W extends Thread { volatile boolean on = true; int n; public void run() { while (on) Thread.onSpinWait(); n = 1; } synchronized void shutdown() throws InterruptedException { on = false; join(); } }
        @Actor public void a(I_Result r) { W w = new W(); w.start(); try { w.shutdown(); } catch (Exception ex) { throw new AssertionError(ex); } r.r1 = 1 - w.n; }
    }

    // a loop on a plain flag ends at its java.time deadline at the latest
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodInstantDeadline {
        boolean done;
        @Actor public void a(I_Result r) { Instant end = Instant.now().plusMillis(200); while (!done && Instant.now().isBefore(end)) Thread.onSpinWait(); }
        @Actor public void b() { done = true; }
    }

    // the same with a helper that reads nanoTime
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodExpiredHelper {
        boolean done; static boolean expired(long end) { return System.nanoTime() - end > 0; }
        @Actor public void a(I_Result r) { long end = System.nanoTime() + 2_000_000_000L; while (!done && !expired(end)) Thread.onSpinWait(); }
        @Actor public void b() { done = true; }
    }

    // polling with sleeps until a Date, for a flag that may stay stale
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodDateDeadline {
        boolean done;
        @Actor public void a(I_Result r) { Date end = new Date(System.currentTimeMillis() + 5000); try { while (!done && new Date().before(end)) Thread.sleep(1); } catch (Exception ex) { throw new AssertionError(ex); } }
        @Actor public void b() { done = true; }
    }

    // a delayed task runs no earlier than its delay
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodScheduledThenShutdown {
        @Actor public void a(I_Result r) { var e = Executors.newScheduledThreadPool(1); long t = System.nanoTime(); try { r.r1 = e.schedule(System::nanoTime, 50, TimeUnit.MILLISECONDS).get() - t >= 50_000_000 ? 0 : 1; } catch (Exception ex) { throw new AssertionError(ex); } finally { e.shutdown(); } }
    }

    // a Timer runs its task and ends when cancelled
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodTimerCancel {
        int n;
        @Actor public void a(I_Result r) { Timer t = new Timer(); var l = new CountDownLatch(1); t.schedule(new TimerTask() { public void run() { n = 1; l.countDown(); } }, 20); try { l.await(); } catch (Exception ex) { throw new AssertionError(ex); } t.cancel(); r.r1 = 1 - n; }
    }

    // an interrupt orders the write before it, and ends a long sleep
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodInterruptPublishes {
        int x, seen;
        @Actor public void a(I_Result r) { Thread t = new Thread(() -> { try { Thread.sleep(Long.MAX_VALUE); } catch (InterruptedException e) { seen = x; } }); t.start(); x = 1; t.interrupt(); try { t.join(); } catch (Exception ex) { throw new AssertionError(ex); } r.r1 = 1 - seen; }
    }

    // async stages on an executor that is shut down
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodFutureChain {
        @Actor public void a(I_Result r) { var e = Executors.newFixedThreadPool(2); int[] v = new int[2]; var f = CompletableFuture.runAsync(() -> v[0] = 1, e); var g = CompletableFuture.runAsync(() -> v[1] = 2, e); r.r1 = f.thenCombine(g, (p, q) -> v[0] + v[1]).join() - 3; e.shutdown(); }
    }

    // a child takes the value that its parent had when it was made
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodInheritableLocal {
        final InheritableThreadLocal<List<Integer>> l = new InheritableThreadLocal<>(); int seen;
        @Actor public void a(I_Result r) { l.set(new ArrayList<>(List.of(1))); Thread t = new Thread(() -> seen = l.get().get(0)); l.remove(); t.start(); try { t.join(); } catch (Exception ex) { throw new AssertionError(ex); } r.r1 = 1 - seen; }
    }

    // a weak reference is not cleared while a field holds its referent
    @JCStressTest @State @Outcome(id = "0", expect = ACCEPTABLE)
    public static class GoodWeakWhileHeld {
        final Object o = new Object(); volatile java.lang.ref.WeakReference<Object> w;
        @Actor public void a() { w = new java.lang.ref.WeakReference<>(o); }
        @Actor public void b(I_Result r) { var x = w; if (x != null && x.get() != o) r.r1 = 1; }
    }

}
