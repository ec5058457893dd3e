package dev.markword.specimens;

import java.util.EnumSet;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;

/** A read-write lock on one monitor. It prefers writers, and its writer may take the read lock. */
final class MonitorReadWriteLock implements ReadWriteLock {
    enum Flaw implements Fault {
        ONE_READER_AT_A_TIME("readwrite.Readers.Share"),
        WRITER_WAKES_ONE("readwrite.Readers.AllWakeAfterTheWriter"),
        LAST_READER_WAKES_NOBODY("readwrite.Writers.WaitsForTheLastReader"),
        FIRST_READER_OUT_CLEARS_THE_COUNT("readwrite.Writers.WaitsForTheLastReader"),
        DOWNGRADE_NOT_COUNTED("readwrite.Writers.Downgrades"),
        DOWNGRADE_WAKES_NOBODY("readwrite.Writers.Downgrades"),
        DOWNGRADE_WAKES_ONE("readwrite.Writers.Downgrades"),
        TIMED_OUT_WRITER_STAYS_COUNTED("readwrite.Quitters.TimedOutWriter"),
        QUITTING_WRITER_WAKES_NOBODY("readwrite.Quitters.InterruptedWriter"),
        QUITTING_WRITER_LEAVES_WAKING_TO_READERS("readwrite.Quitters.InterruptedWriter"),
        QUITTING_WRITER_WAKES_ONE("readwrite.Quitters.TimedOutWriter"),
        WAKES_ONE_AFTER_A_READER_QUIT("readwrite.Quitters.InterruptedReader"),
        REFUSED_READER_STAYS_COUNTED("readwrite.Readers.TryLockKnowsBothSides"),
        INTERRUPTED_READER_COUNTS_DOWN("readwrite.Quitters.InterruptedReader");

        private final String foundBy;

        Flaw(String foundBy) {
            this.foundBy = foundBy;
        }

        @Override
        public String foundBy() {
            return foundBy;
        }

        @Override
        public ReadWriteLock build() {
            return new MonitorReadWriteLock(this);
        }
    }

    /** With these, the unlock of any reader wakes all, and so hides the fault from a test that lets a reader leave. */
    private static final Set<Flaw> WOKEN_BY_ANY_READER = EnumSet.of(
            Flaw.DOWNGRADE_WAKES_ONE, Flaw.QUITTING_WRITER_LEAVES_WAKING_TO_READERS, Flaw.QUITTING_WRITER_WAKES_ONE);

    private final Flaw flaw;

    /** A null flaw makes a correct one. */
    MonitorReadWriteLock(Flaw flaw) {
        this.flaw = flaw;
    }

    private final Object monitor = new Object();
    private Thread writer;
    private int readers;
    private int waitingWriters;
    private boolean readerQuit;

    @Override
    public Lock readLock() {
        return new Read();
    }

    @Override
    public Lock writeLock() {
        return new Write();
    }

    private final class Read extends TimedLock {
        @Override
        boolean enter(long nanos) throws InterruptedException {
            synchronized (monitor) {
                if (writer == Thread.currentThread()) {
                    readers += flaw == Flaw.DOWNGRADE_NOT_COUNTED ? 0 : 1;
                    return true;
                }
                try {
                    boolean entered = await(monitor, this::isOpen, nanos);
                    readers += entered || flaw == Flaw.REFUSED_READER_STAYS_COUNTED ? 1 : 0;
                    return entered;
                } catch (InterruptedException e) {
                    readerQuit = true;
                    readers -= flaw == Flaw.INTERRUPTED_READER_COUNTS_DOWN ? 1 : 0;
                    throw e;
                }
            }
        }

        @Override
        public void unlock() {
            synchronized (monitor) {
                readers = flaw == Flaw.FIRST_READER_OUT_CLEARS_THE_COUNT ? 0 : readers - 1;
                if (WOKEN_BY_ANY_READER.contains(flaw) || (readers <= 0 && flaw != Flaw.LAST_READER_WAKES_NOBODY)) {
                    monitor.notifyAll();
                }
            }
        }

        private boolean isOpen() {
            return writer == null && waitingWriters == 0 && (readers == 0 || flaw != Flaw.ONE_READER_AT_A_TIME);
        }
    }

    private final class Write extends TimedLock {
        @Override
        boolean enter(long nanos) throws InterruptedException {
            synchronized (monitor) {
                waitingWriters++;
                try {
                    if (await(monitor, () -> writer == null && readers <= 0, nanos)) {
                        writer = Thread.currentThread();
                        return true;
                    }
                    waitingWriters += flaw == Flaw.TIMED_OUT_WRITER_STAYS_COUNTED && nanos > 0 ? 1 : 0;
                    return false;
                } finally {
                    if (--waitingWriters == 0 && writer == null) {
                        wakeAfterQuitting();
                    }
                }
            }
        }

        private void wakeAfterQuitting() {
            if (flaw == Flaw.QUITTING_WRITER_WAKES_ONE) {
                monitor.notify();
            } else if (flaw != Flaw.QUITTING_WRITER_WAKES_NOBODY
                    && flaw != Flaw.QUITTING_WRITER_LEAVES_WAKING_TO_READERS) {
                monitor.notifyAll();
            }
        }

        @Override
        public void unlock() {
            synchronized (monitor) {
                writer = null;
                if (flaw == Flaw.WRITER_WAKES_ONE
                        || (flaw == Flaw.DOWNGRADE_WAKES_ONE && readers > 0 && waitingWriters == 0)
                        || (flaw == Flaw.WAKES_ONE_AFTER_A_READER_QUIT && readerQuit && waitingWriters == 0)) {
                    monitor.notify();
                } else if (readers == 0 || flaw != Flaw.DOWNGRADE_WAKES_NOBODY) {
                    monitor.notifyAll();
                }
            }
        }
    }
}
