package dev.markword;

import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.monitor.Outcome;
import dev.markword.internal.monitor.Patience;
import dev.markword.internal.safepoint.Backoff;

/** Entry when the fast path has failed: reads the word, acts on its state, and reads it again until that is final. */
final class Entry {
    private Entry() {}

    /** Returns {@link Outcome#DONE} with the lock held, or why the caller's patience ran out. */
    static Outcome enter(MarkWordLock lock, Patience patience) {
        LockRecord held = lock.recordHeldByCaller();
        if (held != null) {
            held.reenter();
            return Outcome.DONE;
        }
        for (int round = 0; ; round++) {
            long word = lock.stableWord();
            Outcome outcome = Bits.isInflated(word) ? enterInflated(lock, word, patience) : enter(lock, word, patience);
            if (outcome != Outcome.RETRY) {
                return outcome;
            }
            if (Bits.isInflated(word)) {
                lock.count(LockEvent.DEFLATION_RACED);
                Backoff.pause(round);
            }
        }
    }

    private static Outcome enter(MarkWordLock lock, long word, Patience patience) {
        if (Bits.isThin(word)) {
            if (patience.isSpent()) {
                return Outcome.TIMED_OUT;
            }
            Monitor pinned = Inflation.inflateThin(lock, word, Inflation.Cause.CONTENTION);
            return pinned == null ? Outcome.RETRY : pinned.enterPinned(ThreadRegistry.current(), patience);
        }
        return tryEnterFree(lock, word) ? Outcome.DONE : Outcome.RETRY;
    }

    private static boolean tryEnterFree(MarkWordLock lock, long word) {
        if (Bits.hasBiasPattern(word)) {
            return Biasing.enterSlow(lock, ThreadRegistry.current(), word);
        }
        if (lock.type.heavyOnly) {
            return Inflation.enterNeutral(lock, word);
        }
        return ThinLocking.enterSlow(lock, ThreadRegistry.current(), word);
    }

    private static Outcome enterInflated(MarkWordLock lock, long word, Patience patience) {
        Monitor monitor = lock.monitorOf(word);
        if (monitor == null) {
            return Outcome.RETRY;
        }
        if (monitor.tryEnter(patience)) {
            return Outcome.DONE;
        }
        if (patience.isSpent()) {
            return monitor.isDeflated() ? Outcome.RETRY : Outcome.TIMED_OUT;
        }
        return monitor.enter(ThreadRegistry.current(), patience);
    }
}
