package dev.markword;

import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.safepoint.Backoff;
import org.jspecify.annotations.Nullable;

/** Who holds a lock, and how often. Nothing here changes the lock or stops a thread. */
final class Ownership {
    private Ownership() {}

    static int holdsOfCaller(MarkWordLock lock) {
        long word = lock.stableWord();
        LockRecord record = lock.recordHeldByCaller();
        if (record != null) {
            return record.holdsPlain();
        }
        if (Bits.hasBiasPattern(word)) {
            return WordHolds.ofCaller(lock, word);
        }
        Monitor monitor = lock.monitorOf(word);
        return monitor != null && monitor.isOwnedByCurrentThread() ? monitor.holds() : 0;
    }

    static void requireHeld(MarkWordLock lock) {
        if (holdsOfCaller(lock) == 0) {
            throw notHeld();
        }
    }

    static IllegalMonitorStateException notHeld() {
        return new IllegalMonitorStateException("the current thread does not hold this lock");
    }

    /** What is read beside the word counts only if the word is still the same afterwards. */
    static boolean isLocked(MarkWordLock lock) {
        for (int round = 0; ; round++) {
            long word = lock.stableWord();
            if (Bits.hasBiasPattern(word)) {
                boolean held = Bits.holds(word) > 0 || biasHolder(lock, word) != null;
                if (lock.wordVolatile() == word) {
                    return held;
                }
            } else if (Bits.isInflated(word)) {
                Monitor monitor = lock.monitorOf(word);
                boolean held = monitor != null && monitor.isLocked();
                if (monitor != null && !monitor.isDeflated()) {
                    return held;
                }
            } else {
                return Bits.isThin(word);
            }
            Backoff.pause(round);
        }
    }

    /** A best effort, for diagnostics. */
    static @Nullable Thread owner(MarkWordLock lock) {
        long word = lock.stableWord();
        if (Bits.hasBiasPattern(word)) {
            return biasHolder(lock, word);
        }
        Monitor monitor = lock.monitorOf(word);
        if (monitor != null) {
            return monitor.owner();
        }
        LockRecord record = lock.recordAcquire();
        return record != null && record.thinWord == word ? record.owner.thread() : null;
    }

    private static @Nullable Thread biasHolder(MarkWordLock lock, long word) {
        LockRecord record = lock.recordAcquire();
        if (record == null || !record.owner.isNamedBy(word)) {
            return null;
        }
        return Bits.holds(word) > 0 || record.heldLockVolatile() == lock ? record.owner.thread() : null;
    }
}
