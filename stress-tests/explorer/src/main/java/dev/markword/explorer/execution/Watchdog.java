package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Carrier;
import dev.markword.explorer.bridge.Hooks;
import dev.markword.explorer.verdict.Verdict;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs executions on the first carrier while the caller watches. A thread may block for real, in code that is not
 * explored, or refuse to be unwound. Nothing can free it then, so the JVM is spoilt for exploring.
 */
public final class Watchdog {
    private static final long LOOK_EVERY_MILLIS = 100;

    /** Counted in looks, so that a pause of the whole JVM or machine costs only one. */
    private static final int PATIENCE_WHEN_BLOCKED = 40;

    private static final int PATIENCE_WHEN_RUNNING = 200;

    private static volatile @Nullable String spoilt;

    private Watchdog() {}

    /** Why this JVM can explore no more, if it cannot. */
    public static @Nullable String spoilt() {
        return spoilt;
    }

    /**
     * Returns when the task has ended, or has spoilt the JVM.
     *
     * @param patient wait for ever, as for a debugger's breakpoint
     */
    public static synchronized void run(Runnable task, boolean patient) {
        if (spoilt != null) {
            return;
        }

        CountDownLatch ended = new CountDownLatch(1);
        AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        Carrier.get(0).submit(() -> {
            try {
                task.run();
            } catch (RuntimeException | Error e) {
                failure.set(e);
            }
            Hooks.handTo(null, ended);
            ended.countDown();
        });
        watch(ended, patient);
        if (failure.get() != null) {
            spoilt = "the explorer failed with " + failure.get();
            throw new IllegalStateException(spoilt, failure.get());
        }
    }

    private static void watch(CountDownLatch ended, boolean patient) {
        boolean interrupted = false;
        long pulse = 0;
        for (int still = 0, blocked = 0; spoilt == null; ) {
            try {
                if (ended.await(LOOK_EVERY_MILLIS, TimeUnit.MILLISECONDS)) {
                    break;
                }
            } catch (InterruptedException e) {
                interrupted = true; // an execution cannot be left half done
            }
            Thread owner = Hooks.owner;
            long now = Execution.pulse();
            still = now == pulse ? still + 1 : 0;
            blocked = still > 0 && owner != null && isStuck(owner) ? blocked + 1 : 0;
            pulse = now;
            if (!patient && owner != null && (blocked >= PATIENCE_WHEN_BLOCKED || still >= PATIENCE_WHEN_RUNNING)) {
                spoilt = describe(owner);
                Hooks.handTo(null, ended);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private static boolean isStuck(Thread owner) {
        Execution execution = Dispatcher.running;
        return (owner.getState() != Thread.State.RUNNABLE && !awaitsProcess(owner))
                || (execution != null && execution.scheduler.halt() != null);
    }

    /** Code that is not explored may do so, as Mockito does to attach its agent. */
    private static boolean awaitsProcess(Thread owner) {
        return Stream.of(owner.getStackTrace())
                .anyMatch(frame -> frame.getClassName().equals("java.lang.ProcessImpl"));
    }

    private static String describe(Thread stuck) {
        Execution execution = Dispatcher.running;
        Verdict halt = execution == null ? null : execution.scheduler.halt();
        if (halt != null) {
            return "a thread catches every error, and cannot be ended after this: " + halt.text();
        }
        String call = "a call";
        for (StackTraceElement frame : stuck.getStackTrace()) {
            String type = frame.getClassName();
            if (frame.getModuleName() == null && !type.startsWith("dev.markword.explorer.")) {
                return call + " at " + frame.getFileName() + ":" + frame.getLineNumber()
                        + " does not return, and is outside the explorer's control";
            }
            call = type.substring(type.lastIndexOf('.') + 1) + "." + frame.getMethodName();
        }
        return call + " does not return, and is outside the explorer's control";
    }
}
