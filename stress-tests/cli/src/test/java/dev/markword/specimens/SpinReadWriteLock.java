package dev.markword.specimens;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.function.BooleanSupplier;

/** A writer's flag and a count of readers. Each side announces itself, and then looks at the other. */
final class SpinReadWriteLock implements ReadWriteLock {
    enum Flaw implements Fault {
        READER_DOES_NOT_LOOK_AGAIN("readwrite.Writers.ReaderArrivesAtOnce"),
        READER_COUNTS_DOWN_IN_TWO_STEPS("readwrite.Writers.MixedVisits"),
        READER_LEAVES_WITHOUT_RELEASE("readwrite.Writers.ReaderArrivesAtOnce"),
        READER_LOOKS_WITHOUT_ACQUIRE("readwrite.Writers.ReaderArrivesAtOnce");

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
            return new SpinReadWriteLock(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct one. */
    SpinReadWriteLock(Flaw flaw) {
        this.flaw = flaw;
    }

    private final AtomicBoolean writing = new AtomicBoolean();
    private final AtomicInteger readers = new AtomicInteger();

    @Override
    public Lock readLock() {
        return new MinimalLock() {
            @Override
            public void lock() {
                while (true) {
                    waitWhile(writing::getOpaque);
                    readers.incrementAndGet();
                    if (!seesWriter()) {
                        return;
                    }
                    readers.decrementAndGet();
                }
            }

            @Override
            public void unlock() {
                if (flaw == Flaw.READER_COUNTS_DOWN_IN_TWO_STEPS) {
                    readers.set(readers.get() - 1);
                } else if (flaw == Flaw.READER_LEAVES_WITHOUT_RELEASE) {
                    waitWhile(() -> !countDownWithoutRelease());
                } else {
                    readers.decrementAndGet();
                }
            }
        };
    }

    @Override
    public Lock writeLock() {
        return new MinimalLock() {
            @Override
            public void lock() {
                waitWhile(() -> !writing.compareAndSet(false, true));
                waitWhile(() -> readers.get() != 0);
            }

            @Override
            public void unlock() {
                writing.set(false);
            }
        };
    }

    private boolean seesWriter() {
        if (flaw == Flaw.READER_DOES_NOT_LOOK_AGAIN) {
            VarHandle.acquireFence();
            return false;
        }
        return flaw == Flaw.READER_LOOKS_WITHOUT_ACQUIRE ? writing.getOpaque() : writing.get();
    }

    private boolean countDownWithoutRelease() {
        int seen = readers.getOpaque();
        return readers.weakCompareAndSetPlain(seen, seen - 1);
    }

    private static void waitWhile(BooleanSupplier busy) {
        while (busy.getAsBoolean()) {
            LockSupport.parkNanos(10_000);
        }
    }
}
