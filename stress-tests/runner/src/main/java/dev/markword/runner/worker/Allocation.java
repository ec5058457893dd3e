package dev.markword.runner.worker;

import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.reflect.Method;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the bytes that this JVM allocates, on the heap and in direct buffers. Only differences mean anything. */
final class Allocation {
    private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
    private static final List<BufferPoolMXBean> BUFFERS = ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class);
    private static final @Nullable Method OF_ALL_THREADS = ofAllThreads();

    private final long heap = heap();
    private final long direct = direct();

    /** Returns what some samples have allocated since this was made. A collection may hide some of the direct buffers.
     *
     * @param firstStates how many of their states this thread made
     */
    long bytesOf(long samples, long firstStates) {
        double scale = OF_ALL_THREADS == null ? Math.max(1, (double) samples / firstStates) : 1;
        return (long) (scale * (heap() - heap)) + Math.max(0, direct() - direct);
    }

    /** Where the JVM has no total, this thread's count still has the states, since it makes the first of them. */
    private static long heap() {
        if (!(THREADS instanceof com.sun.management.ThreadMXBean counting)) {
            return 0;
        }
        try {
            return OF_ALL_THREADS == null
                    ? counting.getCurrentThreadAllocatedBytes()
                    : (Long) OF_ALL_THREADS.invoke(counting);
        } catch (ReflectiveOperationException | UnsupportedOperationException notCounted) {
            return 0;
        }
    }

    private static long direct() {
        long bytes = 0;
        for (BufferPoolMXBean pool : BUFFERS) {
            bytes += pool.getTotalCapacity();
        }
        return bytes;
    }

    private static @Nullable Method ofAllThreads() {
        try {
            return com.sun.management.ThreadMXBean.class.getMethod("getTotalThreadAllocatedBytes");
        } catch (NoSuchMethodException beforeJdk21) {
            return null;
        }
    }
}
