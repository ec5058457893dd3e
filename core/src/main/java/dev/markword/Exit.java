package dev.markword;

import dev.markword.internal.monitor.Monitor;

/** Exit when the fast path does not apply: through a record that has no permit, or from a monitor. */
@SuppressWarnings("serial")
final class Exit extends OutOfLine {
    private Exit() {}

    static void exit(MarkWordLock lock) {
        if (WordHolds.addSlow(lock, -1)) {
            return;
        }
        LockRecord record = lock.recordHeldByCaller();
        if (record == null) {
            exitMonitor(lock, lock.monitorOwnedByCaller());
        } else if (record.holdsPlain() > 1) {
            record.setHoldsRelease(record.holdsPlain() - 1);
        } else if (!Bits.hasBiasPattern(lock.wordVolatile()) || !Biasing.exitSlow(lock, record)) {
            ThinLocking.exit(lock, record);
        }
    }

    static void exitMonitor(MarkWordLock lock, Monitor monitor) {
        if (monitor.holds() > 1) {
            monitor.setHolds(monitor.holds() - 1);
        } else {
            Inflation.exit(lock, monitor);
        }
    }
}
