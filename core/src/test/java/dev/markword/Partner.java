package dev.markword;

import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Like an {@link Actor}, but it allocates nothing between steps, and so lives through a full heap. */
final class Partner {
    private static final long PATIENCE_NANOS = TimeUnit.SECONDS.toNanos(60);
    private static final int EAGER_ROUNDS = 50;

    final Thread thread;

    private volatile Actor.Step step;
    private volatile Throwable failure;
    private volatile Thread director;

    Partner(ThreadFactory factory) {
        thread = factory.newThread(this::serve);
        thread.setDaemon(true);
        thread.start();
    }

    /** Like {@link Actor#eventually}, for what takes microseconds. */
    @SuppressWarnings("ThreadPriorityCheck")
    static void soon(String what, BooleanSupplier condition) {
        long start = System.nanoTime();
        for (int round = 0; !condition.getAsBoolean(); round++) {
            if (System.nanoTime() - start > PATIENCE_NANOS) {
                throw new AssertionError("never happened: " + what);
            }
            if (round < EAGER_ROUNDS) {
                Thread.onSpinWait();
            } else {
                LockSupport.parkNanos(10_000);
            }
        }
    }

    void start(Actor.Step next) {
        finish();
        director = Thread.currentThread();
        step = next;
        LockSupport.unpark(thread);
    }

    void run(Actor.Step next) {
        start(next);
        finish();
    }

    boolean isIdle() {
        return step == null;
    }

    void finish() {
        soon("the partner ends its step", this::isIdle);
        if (failure != null) {
            throw new AssertionError("the partner's step threw", failure);
        }
    }

    private void serve() {
        while (true) {
            while (step == null) {
                LockSupport.park();
            }
            try {
                step.run();
            } catch (Throwable thrown) {
                failure = thrown;
            }
            step = null;
            LockSupport.unpark(director);
        }
    }
}
