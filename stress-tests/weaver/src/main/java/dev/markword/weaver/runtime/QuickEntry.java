package dev.markword.weaver.runtime;

import dev.markword.MarkWordLock;
import java.util.function.Predicate;

/**
 * The engine's fast path alone. The agent must know of each entry that may block, so it cannot just call {@code lock}.
 * Nor can it begin with {@code tryLock}: once that has failed on a saturated lock, every exit of the class fences.
 */
final class QuickEntry {
    private static final Predicate<MarkWordLock> ENTER = find();

    private QuickEntry() {}

    /** A failure has no effect, and does not mean that the lock is held. */
    static boolean tryEnter(MarkWordLock lock) {
        return ENTER.test(lock);
    }

    @SuppressWarnings("unchecked")
    private static Predicate<MarkWordLock> find() {
        Object fastPath = EngineMethods.implement(Predicate.class, "test", "enterFast");
        return fastPath == null ? MarkWordLock::tryLock : (Predicate<MarkWordLock>) fastPath;
    }
}
