package dev.markword.weaver.runtime;

import dev.markword.LockState;
import dev.markword.MarkWordLock;
import dev.markword.weaver.contention.Contention;
import dev.markword.weaver.contention.FlightRecording;
import dev.markword.weaver.contention.IntervalTally;
import org.jspecify.annotations.Nullable;

/** An entry after {@link QuickEntry} has failed. It extends {@code Error} to stay out of line, as the engine's slow paths do. */
@SuppressWarnings("serial") // there is no instance
final class SlowEntry extends Error {
    private SlowEntry() {}

    static void enter(Object object, MarkWordLock lock) {
        if (!tryEnter(lock)) {
            enterContended(object, lock);
        }
    }

    /** Takes or revokes a bias, takes a thin lock, or reenters. {@link QuickEntry} says why another's monitor is not tried. */
    private static boolean tryEnter(MarkWordLock lock) {
        return (lock.markWord().state() != LockState.INFLATED || lock.isHeldByCurrentThread()) && lock.tryLock();
    }

    /** The engine restores an interrupt by calling {@code Thread.interrupt}, and an override of that may throw. */
    private static void enterContended(Object object, MarkWordLock lock) {
        Contention contention = Locking.contentionOf(object);
        IntervalTally tally = contention == null ? null : contention.entriesHere();
        FlightRecording.Entry event = FlightRecording.beginEntry(object, lock);
        try {
            lockAndTally(lock, tally);
            Locking.restorePermit();
            if (event != null) {
                event.commit();
            }
        } catch (RuntimeException | Error e) {
            if (lock.isHeldByCurrentThread()) {
                lock.unlock();
            }
            throw e;
        }
    }

    private static void lockAndTally(MarkWordLock lock, @Nullable IntervalTally tally) {
        if (tally != null) {
            tally.begin();
        }
        try {
            lock.lock();
        } finally {
            if (tally != null) {
                tally.end();
            }
        }
    }
}
