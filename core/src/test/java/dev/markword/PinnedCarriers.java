package dev.markword;

import static dev.markword.Actor.eventually;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;

/**
 * Virtual threads revoke biases, while others are pinned on every carrier. The pinned ones take only locks that nobody
 * else sees, so with {@code ReentrantLock} nobody would wait.
 */
final class PinnedCarriers {
    private static final int PINNED = 4;
    private static final int HAND_OVERS = 3_000;

    private final ThreadFactory factory = Actor.virtualThreads();
    private final List<Thread> threads = new ArrayList<>();

    private PinnedCarriers() throws ReflectiveOperationException {}

    public static void main(String[] args) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, thrown) -> {
            thrown.printStackTrace();
            Runtime.getRuntime().halt(1);
        });
        new PinnedCarriers().stallABulkOperation();
        new PinnedCarriers().handLocksOver();
        System.out.println("done");
    }

    /** The revoker waits for a latch with the bulk latch held, and the pinned threads wait for that. */
    private void stallABulkOperation() {
        LockClass type = Cast.alwaysRebiasing();
        Actor.touch(new MarkWordLock(type));
        ThreadRecord stalled = ThreadRegistry.current();
        stalled.acquire();
        start(() -> Cast.revokeOnce(type));
        eventually("the bulk operation starts", () -> type.statistics().count(LockEvent.SAFEPOINT) == 1);
        for (int i = 0; i < PINNED; i++) {
            start(() -> lockPinned(type));
        }
        LockSupport.parkNanos(100_000_000); // time for the revoker to give its carrier up, if it ever would
        stalled.release();
        awaitAll();
    }

    /** The JDK yields while it waits for the stack trace of a virtual thread that is mounting or unmounting. */
    @SuppressWarnings("ThreadPriorityCheck")
    private void handLocksOver() {
        LockClass type = Cast.alwaysRebiasing();
        AtomicReference<MarkWordLock> passed = new AtomicReference<>(new MarkWordLock(type));
        for (int i = 0; i < PINNED; i++) {
            start(() -> {
                for (int round = 0; round < HAND_OVERS; round++) {
                    lockPinned(type);
                    MarkWordLock mine = new MarkWordLock(type);
                    Actor.touch(mine);
                    Actor.touch(passed.getAndSet(mine));
                    Thread.yield();
                }
            });
        }
        awaitAll();
    }

    /** The walker calls its function from a native frame. */
    private static void lockPinned(LockClass type) {
        StackWalker.getInstance().walk(frames -> {
            Actor.touch(new MarkWordLock(type));
            return frames;
        });
    }

    private void start(Runnable work) {
        Thread thread = factory.newThread(work);
        threads.add(thread);
        thread.start();
    }

    private void awaitAll() {
        eventually("all threads end", () -> threads.stream().noneMatch(Thread::isAlive));
    }
}
