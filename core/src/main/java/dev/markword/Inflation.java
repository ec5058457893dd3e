package dev.markword;

import dev.markword.internal.events.FlightEvents;
import dev.markword.internal.events.Span;
import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.safepoint.Backoff;
import dev.markword.internal.safepoint.Headroom;
import org.jspecify.annotations.Nullable;

/**
 * Puts a monitor behind a lock, and takes it away again.
 *
 * <p>The word cannot hold a reference, so inflation is two steps: a CAS to {@link Bits#INFLATING}, which freezes the
 * displaced word since the holder's exit now fails, and then the stores of the monitor and its word. The monitor starts
 * out owned by the thin holder, whose hold count stays in its record until it {@linkplain #takeOver takes over}.
 *
 * <p>Only an owner deflates, at its last exit, and only if no thread has {@linkplain Monitor#pin pinned} the monitor. A
 * deflated monitor stays locked and refuses pins for ever, so a thread that still has it in hand goes back to the word.
 */
final class Inflation {
    enum Cause {
        CONTENTION,
        WAIT,
        HASH,
        HEAVY_MONITORS_ONLY
    }

    private Inflation() {}

    /**
     * Tries to inflate a thin word, and returns null if the word has changed. A contender gets the monitor pinned, or a
     * busy holder could deflate it time and again before the contender had joined the queue.
     */
    static @Nullable Monitor inflateThin(MarkWordLock lock, long thin, Cause cause) {
        Headroom.require();
        LockRecord record = lock.recordAcquire();
        for (int round = 0; record == null || record.thinWord != thin; round++) {
            if (lock.wordVolatile() != thin) {
                return null;
            }
            Backoff.pause(round);
            record = lock.recordAcquire();
        }
        Span span = FlightEvents.inflation(lock.type.name(), cause);
        Monitor monitor = newMonitor(lock); // first: nothing may throw while the word is frozen
        if (cause == Cause.CONTENTION) {
            monitor.pin();
        }
        if (!ThinExitByStore.tryFreeze(lock, record)) {
            return null;
        }
        monitor.open(record.displaced, record.owner.thread());
        lock.publishMonitorRelease(monitor);
        lock.count(LockEvent.INFLATED_FROM_THIN);
        span.finish();
        return monitor;
    }

    /** Tries to inflate a neutral word to a monitor that the caller owns. */
    static boolean enterNeutral(MarkWordLock lock, long neutral) {
        Headroom.require();
        Span span = FlightEvents.inflation(lock.type.name(), Cause.HEAVY_MONITORS_ONLY);
        Monitor monitor = newMonitor(lock);
        if (!lock.casWord(neutral, Bits.INFLATING)) {
            return false;
        }
        monitor.open(neutral, Thread.currentThread());
        monitor.setHolds(1);
        lock.publishMonitorRelease(monitor);
        lock.count(LockEvent.INFLATED_FROM_NEUTRAL);
        span.finish();
        return true;
    }

    /** For the holder of an inflated lock: frees its record, and leaves it holding the monitor once. */
    static Monitor takeOver(MarkWordLock lock, LockRecord record) {
        Monitor monitor = lock.monitorOf(lock.stableWord());
        if (monitor == null) {
            throw new AssertionError("a held lock is neither thin on its record nor inflated: " + lock.markWord());
        }
        monitor.setHolds(1);
        lock.setRecordRelease(null);
        try {
            record.owner.returnRecord(record, lock);
        } catch (VirtualMachineError e) {
            record.holds = 0;
        }
        return monitor;
    }

    /** Releases the caller's last hold of a monitor. With no room to deflate it, that is left to a later exit. */
    static void exit(MarkWordLock lock, Monitor monitor) {
        if (!monitor.isPinned() && lock.type.deflates && Headroom.isLeft() && monitor.tryDeflate()) {
            lock.restoreWordVolatile(monitor.displacedVolatile());
            lock.count(LockEvent.DEFLATION);
        } else {
            monitor.release();
        }
    }

    private static Monitor newMonitor(MarkWordLock lock) {
        lock.type.counters.spreadIfContended();
        return new Monitor(Bits.inflated(ThreadRegistry.current().nextSerial()), lock.type.monitors);
    }
}
