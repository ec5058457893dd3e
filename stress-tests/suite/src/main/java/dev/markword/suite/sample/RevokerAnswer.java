package dev.markword.suite.sample;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;

/**
 * A thread that waits between two samples keeps using a biased lock of its own. That makes it answer a revoker
 * that is still at work in the earlier sample. A silent thread costs the revoker a heavy barrier, as much as a hundred
 * samples, and every rival that came second would pay it.
 *
 * <p>An actor is still silent after the last sample of each stride, and wherever a test makes it so.
 */
final class RevokerAnswer {
    private static final ThreadLocal<MarkWordLock> LOCK = ThreadLocal.withInitial(
            () -> new MarkWordLock(LockClass.builder("bystander").build()));

    private RevokerAnswer() {}

    @SuppressWarnings("LockNotBeforeTry") // the section is empty
    static void give() {
        MarkWordLock lock = LOCK.get();
        lock.lock();
        lock.unlock();
    }
}
