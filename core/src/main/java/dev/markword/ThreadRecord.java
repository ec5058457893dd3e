package dev.markword;

import dev.markword.internal.safepoint.Participant;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What the engine knows of one thread: the id that its biased words carry, and its lock records.
 *
 * <p>Idle locks keep pointing at their last record, so records outlive threads. To bound that memory, the record of an
 * ended thread goes to a later thread. The id does not: it is never used twice, so an old bias never matches.
 */
final class ThreadRecord extends Participant {
    private static final int SERIAL_BLOCK = 1 << 10;

    /** Needs atomicity alone, and is touched once in a block. */
    private static final AtomicLong SERIAL_BLOCKS = new AtomicLong(1);

    final LockStack stack;

    /**
     * The id, in its place in the word. It changes under the latch, while the record has no live thread. Volatile, so that it cannot tear for those who read it as a hint.
     */
    private volatile long threadField = Bits.NO_WORD;

    /**
     * The or of the marks of the {@link Roster}s that the thread is on. Only it writes this, while it lives. Past the roster's capacity it stands in for the list in the Dekker pair with the bulk latch.
     */
    volatile long rosterMarks;

    private long serial;

    ThreadRecord() {
        stack = new LockStack(this);
    }

    /** Exact for the thread itself, and under the latch. */
    long id() {
        return Bits.threadId(threadField);
    }

    /** The word of a lock that is biased to this thread under the given prototype. */
    long biasedWord(long prototype) {
        return threadField | prototype;
    }

    /** Whether the word is a valid bias to this thread. With a neutral prototype, a hash could look like its id. */
    boolean owns(long word, long prototype) {
        return word == biasedWord(prototype) && Bits.hasBiasPattern(word);
    }

    /** Exact for the thread itself, and under the latch. Elsewhere a hint. */
    boolean isNamedBy(long biasedWord) {
        return Bits.threadId(biasedWord) == id();
    }

    /** For the thread itself: a number that no other record or monitor has, with no shared write as a rule. */
    long nextSerial() {
        if (serial % SERIAL_BLOCK == 0) {
            serial = SERIAL_BLOCKS.getAndIncrement() * SERIAL_BLOCK;
        }
        return serial++;
    }

    /** For the thread itself. Returns null if all resident records are in use. */
    @Nullable
    LockRecord freeThinResident() {
        LockRecord resident = stack.freeThin();
        if (resident != null) {
            resident.grantThinPermit();
        }
        return resident;
    }

    /** For the thread itself. */
    LockRecord takeThinRecord() {
        LockRecord resident = freeThinResident();
        if (resident != null) {
            return resident;
        }
        acquire(this);
        try {
            return stack.addOverflow(nextSerial());
        } finally {
            held = 0; // there may be no room to call release
        }
    }

    /**
     * For the thread itself, which no longer holds the lock through this record. If the stack overflows, an overflow
     * record may stay listed, free and unused.
     */
    void returnRecord(LockRecord record, MarkWordLock lock) {
        record.setHoldsRelease(0);
        if (!record.resident) {
            acquire(this);
            try {
                dropIfOverflow(record, lock);
            } finally {
                held = 0; // there may be no room to call release
            }
        }
    }

    /** Under the latch. The CAS fails if the lock has a new holder, whose record must stay. */
    void dropIfOverflow(LockRecord record, MarkWordLock lock) {
        if (!record.resident) {
            stack.dropOverflow(record);
            lock.casRecord(record, stack.biased);
        }
    }

    @Override
    protected void armPoll() {
        stack.clearPermits();
    }

    @Override
    protected void awaitClosedWindows() {
        stack.awaitClosedWindows();
    }

    void assignToCurrentThread(long id, boolean honestStackTrace) {
        acquire();
        try {
            threadField = Bits.threadField(id);
            setThread(Thread.currentThread(), honestStackTrace);
        } finally {
            release();
        }
    }

    /**
     * Under the latch, once the thread has ended. Locks that it still holds stay held for good, as a
     * {@code ReentrantLock} would; they become thin, so that nobody has to find this record by its id again. Those that
     * count their own holds stay biased, and point at it.
     *
     * @return whether another thread can use the record
     */
    boolean retire() {
        boolean holdsWords = stack.biased.holdsInWords != stack.biased.exitsFromWords;
        boolean reusable = !holdsWords;
        for (LockRecord record : stack.records()) {
            reusable &= record.heldLockVolatile() == null;
            Revocation.makeThinIfHeld(record);
            record.forgetThread();
        }
        if (reusable) {
            setThread(null, false);
        }
        rosterMarks = 0;
        if (!holdsWords) {
            threadField = Bits.NO_WORD;
        }
        return reusable;
    }
}
