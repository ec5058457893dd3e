package dev.markword;

import static dev.markword.Actor.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.management.ThreadMXBean;
import dev.markword.internal.monitor.QueueInspector;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.ClassLayout;

/** What the engine allocates, and what it keeps. */
class FootprintTest extends Cast {
    private static final long MEGABYTE = 1 << 20;

    @Test
    void aLockTakes32BytesIdleOrBiasedEvenAfterAllWereHeldAtOnce() {
        assertThat(ClassLayout.parseClass(MarkWordLock.class).instanceSize()).isLessThanOrEqualTo(32);
        LockClass type = newClass().build();
        List<MarkWordLock> locks =
                Stream.generate(() -> new MarkWordLock(type)).limit(10_000).toList();
        try (Actor owner = new Actor()) {
            owner.run(() -> {
                locks.forEach(MarkWordLock::lock);
                locks.forEach(MarkWordLock::unlock);
            });
        }
        assertThat(locks).allMatch(lock -> state(lock) == LockState.BIASED);
        assertThat(locks.stream().map(MarkWordLock::recordPlain).distinct())
                .hasSizeLessThanOrEqualTo(LockStack.RESIDENT);
    }

    @Test
    void theBiasedAndThinPathsAllocateNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        MarkWordLock biased = new MarkWordLock(newClass().build());
        MarkWordLock thin = new MarkWordLock(newClass().biasing(false).build());
        Runnable inner = () -> Actor.touch(thin);
        int rounds = 200_000;
        biased.run(inner);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < rounds; i++) {
            biased.run(inner);
        }
        // An object per round would be 16 bytes or more each; the JVM's own linking allocates a little.
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(rounds);
    }

    @ParameterizedTest
    @EnumSource
    void timeoutsAgainstALongHolderDoNotPileUp(QueuePolicy policy) throws InterruptedException {
        MarkWordLock lock = new MarkWordLock(
                newClass().queuePolicy(policy).spinPolicy(SpinPolicy.none()).build());
        Actor.Step poll = () -> {
            for (int i = 0; i < 500; i++) {
                assertThat(lock.tryLock(50, TimeUnit.MICROSECONDS)).isFalse();
            }
        };
        assertThat(lock.tryLock()).isTrue();
        List.of(actor().start(poll), actor().start(poll), actor().start(poll)).forEach(Actor::result);
        assertThat(count(lock, LockEvent.ENTRY_CANCELLED)).isGreaterThan(500);
        assertThat(QueueInspector.arrivals(lock.currentMonitor())).isLessThan(100);
        lock.unlock();
    }

    @ParameterizedTest
    @EnumSource
    void aMonitorLetsGoOfTheThreadsThatQueuedOnIt(QueuePolicy policy) {
        MarkWordLock lock = new MarkWordLock(
                newClass().queuePolicy(policy).deflateIdleMonitors(false).build());
        lock.call(() -> {
                    List<Future<?>> entries =
                            List.of(actor().start(() -> Actor.touch(lock)), actor().start(() -> Actor.touch(lock)));
                    eventually("both queue", () -> lock.getQueueLength() == 2);
                    return entries;
                })
                .forEach(Actor::result);
        assertThat(QueueInspector.isEmpty(lock.currentMonitor())).isTrue();
    }

    @Test
    void anEndedThreadIsLetGoThoughItsLockLives() {
        MarkWordLock lock = new MarkWordLock(newClass().build());
        Actor.touch(new MarkWordLock()); // registered from now on, and no thread registers after the other has ended
        WeakReference<Thread> ended = biasToEndedThread(lock);
        awaitCollection("the thread", ended);
        assertThat(lock.tryLock()).isTrue();
    }

    @ParameterizedTest(name = "all alive at once: {0}")
    @ValueSource(booleans = {false, true})
    void endedVirtualThreadsLeaveLittleBehind(boolean burst) throws Exception {
        assumeTrue(Actor.hasVirtualThreads(), "this JDK has no virtual threads");
        int threads = burst ? 100_000 : 1_000_000;
        LockClass type = newClass().build();
        List<MarkWordLock> locks =
                Stream.generate(() -> new MarkWordLock(type)).limit(threads).toList();
        long before = heapAfterCollection();
        biasEachToAVirtualThread(locks, burst);
        eventually("at most 8 MB is kept", () -> heapAfterCollection() - before <= 8 * MEGABYTE);
        System.out.printf("%,d virtual threads left %,d KB%n", threads, (heapAfterCollection() - before) >> 10);
        assertThat(type.statistics().count(LockEvent.BIAS_ACQUIRED)).isEqualTo(threads);
        assertThat(locks).allMatch(lock -> state(lock) == LockState.BIASED);
    }

    @Test
    void aLockClassDoesNotKeepItsJavaClassLoaded() throws Exception {
        List<MarkWordLock> survivor = new ArrayList<>();
        awaitCollection("the loader", lockOfForeignClass(survivor));
        assertThat(survivor.get(0).lockClass().name()).isEqualTo(Payload.class.getName());
    }

    /** Loaded a second time, by a loader of its own. */
    static final class Payload {}

    private static WeakReference<ClassLoader> lockOfForeignClass(List<MarkWordLock> survivor) throws Exception {
        URL[] path = {Payload.class.getProtectionDomain().getCodeSource().getLocation()};
        try (URLClassLoader loader = new URLClassLoader(path, null)) {
            survivor.add(new MarkWordLock(LockClass.of(loader.loadClass(Payload.class.getName()))));
            Actor.touch(survivor.get(0));
            return new WeakReference<>(loader);
        }
    }

    private static WeakReference<Thread> biasToEndedThread(MarkWordLock lock) {
        Actor owner = new Actor();
        owner.run(() -> Actor.touch(lock));
        owner.close();
        return new WeakReference<>(owner.thread());
    }

    private static void biasEachToAVirtualThread(List<MarkWordLock> locks, boolean burst) throws Exception {
        ThreadFactory factory = Actor.virtualThreads();
        CountDownLatch allBiased = new CountDownLatch(burst ? locks.size() : 0);
        List<Thread> threads = new ArrayList<>();
        for (MarkWordLock lock : locks) {
            threads.add(factory.newThread(new FutureTask<>(() -> {
                Actor.touch(lock);
                allBiased.countDown();
                return allBiased.await(1, TimeUnit.HOURS);
            })));
            threads.get(threads.size() - 1).start();
            if (!burst && threads.size() == 10_000) {
                joinAll(threads); // or the scheduler's own queue grows by megabytes, for good
            }
        }
        joinAll(threads);
    }

    private static void joinAll(List<Thread> threads) throws InterruptedException {
        for (Thread thread : threads) {
            thread.join();
        }
        threads.clear();
    }

    private static void awaitCollection(String what, WeakReference<?> reference) {
        eventually(what + " is collected", () -> {
            System.gc();
            return reference.refersTo(null);
        });
    }

    private static long heapAfterCollection() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
