package dev.markword;

import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.monitor.Outcome;
import dev.markword.internal.monitor.Patience;
import dev.markword.internal.safepoint.Backoff;
import dev.markword.internal.safepoint.Headroom;

/** Entry when the fast path has failed: reads the word, acts on its state, and reads it again until that is final. */
final class Entry {
    private Entry() {}

    /** Returns {@link Outcome#DONE} with the lock held, or why the caller's patience ran out. */
    static Outcome enter(MarkWordLock lock, Patience patience) {
        if (WordHolds.addSlow(lock, 1)) {
            return Outcome.DONE;
        }
        LockRecord held = lock.recordHeldByCaller();
        if (held != null) {
            if (held.common) {
                CommonHolds.reenter(lock, held);
            } else {
                held.reenter();
            }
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
            if (patience.isSpent() && !ThinExitByStore.mayHaveExited(lock, word)) {
                return Outcome.TIMED_OUT;
            }
            Monitor pinned = Inflation.inflateThin(lock, word, Inflation.Cause.CONTENTION);
            if (pinned == null) {
                return Outcome.RETRY;
            }
            if (patience.isSpent()) {
                pinned.unpin(); // in the queue, it would turn others away from a fair lock
                return Outcome.RETRY;
            }
            return pinned.enterPinned(ThreadRegistry.current(), patience);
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
            if (monitor.tryEnterAgain(patience)) {
                return Outcome.DONE;
            }
            return monitor.isDeflated() ? Outcome.RETRY : Outcome.TIMED_OUT;
        }
        Headroom.require();
        lock.type.counters.spreadIfContended();
        return monitor.enter(ThreadRegistry.current(), patience);
    }
}
