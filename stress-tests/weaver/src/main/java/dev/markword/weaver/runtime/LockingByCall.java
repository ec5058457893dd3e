package dev.markword.weaver.runtime;

import dev.markword.MarkWordLock;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/**
 * {@link Locking#enter} and {@link Locking#exit}, with the engine's fast paths in one compiled copy that blocks call.
 *
 * <p>All blocks share one profile of those paths. While a few classes lock, it shows one state, and the inlined paths are a few
 * instructions. A whole application shows every state, and each block would get them all: 2 KB of code, which keeps its method
 * from being inlined in turn. The call is cheaper than that. The {@link StackReserve} stays with the block, where one check
 * serves a whole compiled method.
 */
public final class LockingByCall {
    private LockingByCall() {}

    public static void enterByCall(Object object, @Nullable Object lock) {
        if (lock instanceof MarkWordLock engine) {
            StackReserve.require();
            if (!tryEnter(engine)) {
                SlowEntry.enter(object, engine);
            }
        }
    }

    @SuppressWarnings("ReachabilityFenceUsage") // an unlock that throws has not happened
    public static void exitByCall(Object object, @Nullable Object lock) {
        if (lock instanceof MarkWordLock engine) {
            unlock(engine);
            Reference.reachabilityFence(object);
        }
    }

    /**
     * This and {@link #unlock} stand between a hook and {@link FastPaths}. Without them C2 would inline those when it compiles the
     * hook alone, and then find the hook too large to inline into a block.
     */
    private static boolean tryEnter(MarkWordLock lock) {
        return FastPaths.tryEnter(lock);
    }

    private static void unlock(MarkWordLock lock) {
        FastPaths.unlock(lock);
    }

    /** C2 inlines no method of an exception's class, unless the method that it is compiling makes the call itself. */
    @SuppressWarnings("serial") // there is no instance
    private static final class FastPaths extends Error {
        private FastPaths() {}

        static boolean tryEnter(MarkWordLock lock) {
            return QuickEntry.tryEnter(lock);
        }

        static void unlock(MarkWordLock lock) {
            lock.unlock();
        }
    }
}
