package dev.markword.internal.safepoint;

import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a virtual thread on its carrier. One that unmounts needs a free carrier to go on, and every carrier may be
 * pinned by a thread that waits for what it holds. So it unmounts in the engine only where it would in
 * {@code ReentrantLock}: to wait for a lock or a signal. {@link Backoff} spins for it, and a step that holds a latch
 * while it calls into the JDK, which may yield or block, runs {@linkplain Step#runPinned pinned}.
 */
public final class VirtualThreads {
    /** Null on a JDK that has none. */
    private static final @Nullable Class<?> TYPE = findType();

    private VirtualThreads() {}

    public static boolean includes(Thread thread) {
        return thread.getClass() == TYPE;
    }

    /** The JDK uses a stream for the stack trace of an unmounted thread. */
    @SuppressWarnings("ReturnValueIgnored")
    static void preload() {
        if (TYPE != null) {
            Stream.of(TYPE).map(Function.identity()).toArray();
            StackWalker.getInstance().walk(new Step() {
                @Override
                protected void run() {}
            });
        }
    }

    private static @Nullable Class<?> findType() {
        try {
            return Class.forName("java.lang.VirtualThread", false, VirtualThreads.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            return null;
        }
    }
}
