package dev.markword.weaver.runtime;

import dev.markword.MarkWordLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells when a notify can be left out. A lock stays inflated while a thread waits on it. To notify a lock that is not would only
 * revoke its bias, as the engine follows HotSpot in that.
 */
final class Waiters {
    /** {@code markWord} would tell as much, but it allocates, and a notify must work on a full heap. */
    @SuppressWarnings("unchecked")
    private static final @Nullable Function<MarkWordLock, @Nullable Object> MONITOR =
            (Function<MarkWordLock, @Nullable Object>)
                    EngineMethods.implement(Function.class, "apply", "currentMonitor");

    private Waiters() {}

    /** For the holder of the lock. */
    static boolean arePossible(MarkWordLock lock) {
        return MONITOR == null || MONITOR.apply(lock) != null;
    }
}
