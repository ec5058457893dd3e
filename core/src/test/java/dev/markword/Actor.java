package dev.markword;

import static dev.markword.Actor.eventually;
import static dev.markword.Actor.result;

import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** A thread that does what a test tells it to, one step at a time. Between steps it is parked outside the engine. */
final class Actor implements AutoCloseable {
    interface Step {
        void run() throws Exception;
    }

    private static final long PATIENCE_SECONDS = 60;

    private final ExecutorService executor;
    private volatile Thread thread;

    Actor() {
        this(Thread::new);
    }

    Actor(ThreadFactory factory) {
        executor = Executors.newSingleThreadExecutor(task -> {
            Thread created = factory.newThread(task);
            created.setDaemon(true);
            thread = created;
            return created;
        });
        run(() -> {});
    }

    static boolean hasVirtualThreads() {
        return Runtime.version().feature() >= 21;
    }

    static ThreadFactory virtualThreads() throws ReflectiveOperationException {
        Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
        return (ThreadFactory)
                Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
    }

    static void eventually(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            if (System.nanoTime() - start > TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS)) {
                throw new AssertionError("never happened: " + what);
            }
            LockSupport.parkNanos(100_000);
        }
    }

    static <T> T result(Future<T> future) {
        try {
            return future.get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        } catch (ExecutionException e) {
            throw new AssertionError("the step threw", e.getCause());
        } catch (InterruptedException | TimeoutException e) {
            throw new AssertionError("the step never ended", e);
        }
    }

    static void touch(Lock lock) {
        lock.lock();
        try {
            Thread.onSpinWait();
        } finally {
            lock.unlock();
        }
    }

    Thread thread() {
        return thread;
    }

    <T> Future<T> ask(Callable<T> step) {
        return executor.submit(step);
    }

    Future<?> start(Step step) {
        return ask(() -> {
            step.run();
            return null;
        });
    }

    <T> T get(Callable<T> step) {
        return result(ask(step));
    }

    void run(Step step) {
        result(start(step));
    }

    /** Returns once the thread has ended. */
    @Override
    public void close() {
        executor.shutdownNow();
        eventually("the actor ends", () -> !thread.isAlive());
    }
}
