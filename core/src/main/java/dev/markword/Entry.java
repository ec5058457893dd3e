package dev.markword;

import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.monitor.Patience;
import dev.markword.internal.monitor.WaitOutcome;
import dev.markword.internal.safepoint.Backoff;
import dev.markword.internal.safepoint.Headroom;

/** Entry when the fast path has failed: reads the word, acts on its state, and reads it again until that is final. */
@SuppressWarnings("serial")
final class Entry extends OutOfLine {
    private Entry() {}

    /** Returns {@link WaitOutcome#DONE} with the lock held, or why the caller's patience ran out. */
    static WaitOutcome enter(MarkWordLock lock, Patience patience) {
        if (WordHolds.addSlow(lock, 1)) {
            return WaitOutcome.DONE;
        }
        LockRecord held = lock.recordHeldByCaller();
        if (held != null) {
            held.reenter();
            return WaitOutcome.DONE;
        }
        for (int round = 0; ; round++) {
            long word = lock.stableWord();
            WaitOutcome outcome =
                    Bits.isInflated(word) ? enterInflated(lock, word, patience) : enter(lock, word, patience);
            if (outcome != WaitOutcome.RETRY) {
                return outcome;
            }
            if (Bits.isInflated(word)) {
                lock.count(LockEvent.DEFLATION_RACED);
                Backoff.pause(round);
            }
        }
    }

    private static WaitOutcome enter(MarkWordLock lock, long word, Patience patience) {
        if (Bits.isThin(word)) {
            if (patience.isSpent() && !ThinExitByStore.mayHaveExited(lock, word)) {
                return WaitOutcome.TIMED_OUT;
            }
            Monitor pinned = Inflation.inflateThin(lock, word, Inflation.Cause.CONTENTION);
            if (pinned == null) {
                return WaitOutcome.RETRY;
            }
            if (patience.isSpent()) {
                pinned.unpin(); // in the queue, it would turn others away from a fair lock
                return WaitOutcome.RETRY;
            }
            return pinned.enterPinned(ThreadRegistry.current(), patience);
        }
        return tryEnterFree(lock, word) ? WaitOutcome.DONE : WaitOutcome.RETRY;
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

    private static WaitOutcome enterInflated(MarkWordLock lock, long word, Patience patience) {
        Monitor monitor = lock.monitorOf(word);
        if (monitor == null) {
            return WaitOutcome.RETRY;
        }
        if (monitor.tryEnter(patience)) {
            return WaitOutcome.DONE;
        }
        if (patience.isSpent()) {
            if (monitor.tryEnterAgain(patience)) {
                return WaitOutcome.DONE;
            }
            return monitor.isDeflated() ? WaitOutcome.RETRY : WaitOutcome.TIMED_OUT;
        }
        Headroom.require();
        lock.type.counters.spreadIfContended();
        return monitor.enter(ThreadRegistry.current(), patience);
    }
}
