package dev.markword.internal.safepoint;

import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Work that runs in a frame of its own, because its caller has a latch to release or a queue to leave. It is a class
 * rather than a lambda, which would be linked on first use.
 */
public abstract class Step implements Function<Stream<StackWalker.StackFrame>, Step> {
    protected abstract void run();

    /**
     * Runs it where the compiler does not merge it with the caller. HotSpot leaves out objects that do not escape, and
     * makes them if the frame is deoptimized. If the heap is full then, it drops the whole compiled frame and runs none
     * of its handlers. So a frame that holds a latch has no such objects, and leaves all that may make them to a step.
     */
    public final void runApart() {
        Headroom.runInOwnFrame(this);
    }

    /** Like {@link #runApart}. A thread cannot unmount above a native frame, and a stack walker calls from one. */
    public final void runPinned() {
        if (VirtualThreads.includes(Thread.currentThread())) {
            StackWalker.getInstance().walk(this);
        } else {
            runApart();
        }
    }

    @Override
    public final Step apply(Stream<StackWalker.StackFrame> frames) {
        run();
        return this;
    }
}
