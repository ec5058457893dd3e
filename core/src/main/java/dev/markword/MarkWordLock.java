package dev.markword;

import dev.markword.internal.monitor.Monitor;
import dev.markword.internal.monitor.Patience;
import dev.markword.internal.monitor.WaitOutcome;
import dev.markword.internal.monitor.WaitSet;
import dev.markword.internal.safepoint.Backoff;
import dev.markword.internal.safepoint.RoomToUnlock;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * A reentrant lock that works like a HotSpot object header: biased to the first thread that takes it, thin once a
 * second has, and inflated to a monitor under contention. While it is biased, its owner locks and unlocks with no
 * atomic instruction and no fence. The first other thread pays for that with a revocation.
 *
 * <p>It behaves as {@link java.util.concurrent.locks.ReentrantLock} does, with the same memory effects, the same
 * exceptions and the same queries, and locks may be released in any order. It is not serializable. It also has an
 * object's own monitor methods, under names that do not clash with {@code Object}'s.
 *
 * <p>A method that throws {@link StackOverflowError} or {@link OutOfMemoryError} has not happened: the caller holds the
 * lock as often as before, and nobody has been signalled. Unlocking and signalling work on a full heap.
 *
 * <pre>{@code
 * private static final LockClass ORDERS = LockClass.builder("orders").build();
 * private final MarkWordLock lock = new MarkWordLock(ORDERS);
 *
 * void add(Item item) {
 *     lock.run(() -> items.add(item));
 * }
 * }</pre>
 *
 * <p>The fence-free path relies on HotSpot for one ordering that the Java memory model does not promise. It is the
 * default on x86-64 only. Elsewhere, or with {@code -Dmarkword.fenced=true}, the lock relies on the memory model alone,
 * and is slower.
 */
public final class MarkWordLock implements Lock {
    private static final VarHandle WORD;
    private static final VarHandle RECORD;
    private static final VarHandle MONITOR;

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            WORD = lookup.findVarHandle(MarkWordLock.class, "word", long.class);
            RECORD = lookup.findVarHandle(MarkWordLock.class, "record", LockRecord.class);
            MONITOR = lookup.findVarHandle(MarkWordLock.class, "monitor", Monitor.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
        Preloading.run();
    }

    final LockClass type;

    /**
     * The mark word.
     *
     * <pre>
     * state      bits               held                      becomes
     * biasable   0       epoch 101  no                        biased; neutral by a hash
     * biased     thread  epoch 101  if it or {@link #record} counts   thin or neutral by revocation; biased if stale
     * neutral    hash          001  no                        thin; inflated with heavy monitors only
     * thin       record         00  yes                       neutral by exit; inflating
     * inflating  0              00  yes                       inflated, at once
     * inflated   monitor        10  if {@link #monitor} says so       neutral by deflation
     * </pre>
     *
     * A word that has lost the bias pattern never gets it back. A biased word may count holds; see {@link WordHolds}.
     */
    private long word;

    /**
     * The record of the current or last biased or thin holder. It leads that thread to its own
     * state without a {@code ThreadLocal}. Any other thread finds a record that is not its own. Only a holder that
     * has no stack left for a call uses the field directly.
     */
    @Nullable
    LockRecord record;

    /** The monitor that an inflated word names. */
    private @Nullable Monitor monitor;

    /** Creates a lock of the class that all locks made this way share. */
    public MarkWordLock() {
        this(LockClass.DEFAULT);
    }

    /** Creates a lock of a shared class whose queue policy is {@link QueuePolicy#FAIR}, or of the default class. */
    public MarkWordLock(boolean fair) {
        this(fair ? LockClass.DEFAULT_FAIR : LockClass.DEFAULT);
    }

    /** Creates a lock whose word is a copy of the class's prototype. */
    public MarkWordLock(LockClass lockClass) {
        word = Objects.requireNonNull(lockClass, "lockClass").initialWord();
        type = lockClass;
    }

    MarkWordLock(LockClass type, long word, @Nullable LockRecord record) {
        this.word = word;
        this.record = record;
        this.type = type;
    }

    /** Returns the {@link MarkWord#threadId()} of words biased to the current thread. No other thread ever has it. */
    public static long currentThreadId() {
        return currentThreadRecord().id();
    }

    /** By way of this class, whose initializer must have run before a thread registers. */
    static ThreadRecord currentThreadRecord() {
        return ThreadRegistry.current();
    }

    /**
     * Takes the lock, waiting as long as it takes. An interrupt does not end the wait, and stays set.
     *
     * @throws Error if the caller already holds it {@link Integer#MAX_VALUE} times
     */
    @Override
    public void lock() {
        if (!enterFast()) {
            Entry.enter(this, Patience.FOREVER);
        }
    }

    /** Takes the lock, unless the caller is interrupted before or while it waits. */
    @Override
    public void lockInterruptibly() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        if (!enterFast()) {
            enterInterruptibly(Patience.UNTIL_INTERRUPTED);
        }
    }

    /**
     * Takes the lock if no other thread holds it, even past the queue of a fair lock. If it fails, another thread's
     * unlock has yet to return. It never waits for that, but it does revoke another thread's bias, and waits out a bulk
     * operation on the lock's class or a thread that is part way through an entry or exit. That takes microseconds as
     * a rule, and milliseconds if the JVM is slow to stop a thread or that thread has lost its processor.
     */
    @Override
    public boolean tryLock() {
        return enterFast() || Entry.enter(this, Patience.NONE) == WaitOutcome.DONE;
    }

    /**
     * Takes the lock if that is possible within the time. Zero or less does not wait. It honours a fair queue. Neither
     * the time nor an interrupt cuts a revocation short; see {@link #tryLock()}.
     */
    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
        long nanos = unit.toNanos(time);
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        return enterFast() || enterInterruptibly(Patience.forNanos(nanos));
    }

    /**
     * Gives up one hold.
     *
     * @throws IllegalMonitorStateException if the caller does not hold the lock
     */
    @Override
    public void unlock() {
        LockRecord last = recordPlain();
        Thread caller = Thread.currentThread();
        if (last == null) {
            Monitor inflated = monitorOwnedByCaller();
            if (inflated.holds() > 1 || !inflated.tryReleaseByStore()) {
                Exit.exitMonitor(this, inflated);
            }
            return;
        }
        if (last.namesPlain(this)) {
            int holds = last.holdsPlain();
            if (last.hasBiasPermitPlain(caller)) {
                if (holds == 1) {
                    Biasing.exit(this, last);
                    return;
                }
                if (holds > 1) {
                    last.setHoldsRelease(holds - 1);
                    return;
                }
            } else if (last.hasThinPermitPlain(caller) && holds == 1) {
                ThinExitByStore.exit(this, last);
                return;
            }
        } else if (last.hasWordsPermitPlain(caller) && WordHolds.add(this, last, -1)) {
            return;
        }
        Exit.exit(this);
    }

    /**
     * Returns a condition like {@code ReentrantLock}'s: signalled in the order of waiting, with no spurious wake-up.
     */
    @Override
    public Condition newCondition() {
        return new LockCondition(this);
    }

    /**
     * Runs the action with the lock held, and releases it however the action ends. Unlike a {@code finally} block, it
     * does so at the end of the stack too: it takes the lock only if there is room to release it.
     */
    public void run(Runnable action) {
        Objects.requireNonNull(action, "action");
        RoomToUnlock.require();
        lock();
        try {
            action.run();
        } finally {
            unlock();
        }
    }

    /** Like {@link #run}, and returns what the action returns. */
    public <T extends @Nullable Object, X extends Throwable> T call(Action<T, X> action) throws X {
        Objects.requireNonNull(action, "action");
        RoomToUnlock.require();
        lock();
        try {
            return action.call();
        } finally {
            unlock();
        }
    }

    /**
     * Like {@link Object#wait()}: gives up all holds until a notify or an interrupt, then takes them back. It inflates
     * the lock.
     *
     * @throws IllegalMonitorStateException if the caller does not hold the lock
     */
    public void monitorWait() throws InterruptedException {
        Waiting.await(this, null, Patience.UNTIL_INTERRUPTED);
    }

    /**
     * Like {@link #monitorWait()}, for at most the given time. As on a {@link Condition}, and unlike
     * {@link Object#wait(long)}, zero or less means no time rather than for ever.
     *
     * @return false if the time ran out before a notify came
     */
    public boolean monitorWait(long time, TimeUnit unit) throws InterruptedException {
        return Waiting.await(this, null, Patience.forNanos(unit.toNanos(time)));
    }

    /**
     * Like {@link Object#notify()}: wakes the thread that has been in {@code monitorWait} longest. It revokes a bias.
     *
     * @throws IllegalMonitorStateException if the caller does not hold the lock
     */
    public void monitorNotify() {
        WaitSet waitSet = Waiting.waitSetToNotify(this);
        if (waitSet != null) {
            waitSet.signal();
        }
    }

    /** Like {@link #monitorNotify()}, for every thread in {@code monitorWait}. */
    public void monitorNotifyAll() {
        WaitSet waitSet = Waiting.waitSetToNotify(this);
        if (waitSet != null) {
            waitSet.signalAll();
        }
    }

    /**
     * Returns a positive hash that lives in the mark word and never changes. It needs the bits of the bias, so the lock
     * is never biased afterwards. {@link #hashCode()} is {@code Object}'s, and leaves the word alone.
     */
    public int identityHash() {
        return Hashing.identityHash(this);
    }

    /** Returns the word as it is now, with no effect on the lock. */
    public MarkWord markWord() {
        return MarkWord.of(WordHolds.asHotSpotWouldShow(this, stableWord()));
    }

    /** Returns the class that the lock was made with. */
    public LockClass lockClass() {
        return type;
    }

    /**
     * Returns whether any thread holds the lock. Like the other queries, it leaves a bias in place, so it is exact for
     * every entry and exit that happens-before it, and an estimate for one that races with it. Use it to monitor, not
     * to synchronize.
     */
    public boolean isLocked() {
        return Ownership.isLocked(this);
    }

    /** Returns whether the caller holds the lock. */
    public boolean isHeldByCurrentThread() {
        return getHoldCount() > 0;
    }

    /** Returns how many times the caller holds the lock. */
    public int getHoldCount() {
        return Ownership.holdsOfCaller(this);
    }

    /** Returns whether the queue policy is {@link QueuePolicy#FAIR}. */
    public boolean isFair() {
        return type.monitors.isFair();
    }

    /** Returns whether any thread is queued to take the lock. A thread that still spins is not. */
    public boolean hasQueuedThreads() {
        return getQueueLength() > 0;
    }

    /** Returns whether the thread is queued to take the lock. */
    public boolean hasQueuedThread(Thread thread) {
        ThreadRecord known = ThreadRegistry.find(Objects.requireNonNull(thread, "thread"));
        Monitor current = currentMonitor();
        return known != null && current != null && known.isQueuedOn(current);
    }

    /** Returns how many threads are queued to take the lock. */
    public int getQueueLength() {
        Monitor current = currentMonitor();
        return current == null ? 0 : current.queueLength();
    }

    /** Returns whether {@link #getWaitQueueLength} is above zero. */
    public boolean hasWaiters(Condition condition) {
        return getWaitQueueLength(condition) > 0;
    }

    /**
     * Returns how many threads wait on the condition.
     *
     * @throws IllegalMonitorStateException if the caller does not hold the lock
     * @throws IllegalArgumentException if the condition belongs to another lock
     */
    public int getWaitQueueLength(Condition condition) {
        if (Objects.requireNonNull(condition, "condition") instanceof LockCondition own && own.lock == this) {
            return own.guardedWaitSet().size();
        }
        throw new IllegalArgumentException("the condition belongs to another lock");
    }

    /** Ends in {@code [Unlocked]} or {@code [Locked by thread NAME]}. */
    @Override
    public String toString() {
        Thread owner = Ownership.owner(this);
        return super.toString() + (owner == null ? "[Unlocked]" : "[Locked by thread " + owner.getName() + "]");
    }

    /** Biased or thin entry by the thread that held the lock last, or entry into a free monitor. */
    private boolean enterFast() {
        LockRecord last = recordPlain();
        if (last == null) {
            Monitor inflated = monitorAcquire();
            return inflated != null && inflated.tryBarge(); // no need for the word: a free monitor is the current one
        }
        Thread caller = Thread.currentThread();
        if (!last.namesPlain(this) && last.hasWordsPermitPlain(caller) && last.switchesLeft == 0) {
            return WordHolds.add(this, last, 1);
        }
        if (last.hasBiasPermitPlain(caller)) {
            return Biasing.enter(this, last);
        }
        return last.hasThinPermitPlain(caller) && ThinLocking.enter(this, last);
    }

    /** No call follows a successful entry, as it could overflow the stack with the lock held. */
    private boolean enterInterruptibly(Patience patience) throws InterruptedException {
        WaitOutcome outcome = Entry.enter(this, patience);
        return outcome == WaitOutcome.DONE || outcome.isDoneOrThrow();
    }

    /** Exact: while the caller holds the lock, the field names its record, and only it writes that record's hold. */
    @Nullable
    LockRecord recordHeldByCaller() {
        LockRecord last = recordAcquire();
        return last != null && last.owner.isCurrentThread() && last.namesPlain(this) && last.holdsPlain() != 0
                ? last
                : null;
    }

    /** For the record's owner. A contender may since have inflated the thin lock on its behalf, which counts too. */
    boolean isThinlyHeldOn(LockRecord own) {
        long seen = stableWord();
        if (seen == own.thinWord) {
            return true;
        }
        Monitor inflated = monitorOf(seen);
        return inflated != null && inflated.isOwnedByCurrentThread();
    }

    /** For a caller with no {@linkplain #recordHeldByCaller record}. If it holds the lock, it has seen the monitor. */
    Monitor monitorOwnedByCaller() {
        Monitor current = monitor;
        if (current == null || !current.isOwnedByCurrentThread()) {
            throw Ownership.notHeld();
        }
        return current;
    }

    /** A benign race: a CAS or a poll follows, and fails if this was out of date. */
    long wordPlain() {
        return word;
    }

    /** For slow paths. Acquire would do for most, but a refused {@code tryLock} must come after the caller's volatile stores. */
    long wordVolatile() {
        return (long) WORD.getVolatile(this);
    }

    /** Waits out {@link Bits#INFLATING}. */
    long stableWord() {
        long seen = wordVolatile();
        for (int round = 0; seen == Bits.INFLATING; round++) {
            Backoff.pause(round);
            seen = wordVolatile();
        }
        return seen;
    }

    /** For a holder that is inside a window, or has its latch. Pairs with the next CAS or volatile load of the word. */
    void setWordRelease(long changed) {
        WORD.setRelease(this, changed);
    }

    boolean casWord(long expected, long replacement) {
        return WORD.compareAndSet(this, expected, replacement);
    }

    /** A benign race: a record's owner is final, and a thread only acts on a record of its own. */
    @Nullable
    LockRecord recordPlain() {
        return record;
    }

    /** Pairs with {@link #setRecordRelease}. */
    @Nullable
    LockRecord recordAcquire() {
        return (LockRecord) RECORD.getAcquire(this);
    }

    /** For the holder. Release, so that an inflater or a query that finds the record also finds it filled in. */
    void setRecordRelease(@Nullable LockRecord held) {
        if (record != held) {
            RECORD.setRelease(this, held);
        }
    }

    /** Lets go of a record that is done with. It needs atomicity alone, and is on no fast path. */
    void casRecord(LockRecord expected, @Nullable LockRecord replacement) {
        RECORD.compareAndSet(this, expected, replacement);
    }

    /** Returns the monitor that {@code seen} names, or null if it names none or the lock has let go of it. */
    @Nullable
    Monitor monitorOf(long seen) {
        Monitor current = monitorAcquire();
        return current != null && current.word() == seen ? current : null;
    }

    /** Pairs with {@link #publishMonitorRelease}. */
    private @Nullable Monitor monitorAcquire() {
        return (Monitor) MONITOR.getAcquire(this);
    }

    @Nullable
    Monitor currentMonitor() {
        return monitorOf(stableWord());
    }

    /** Ends {@link Bits#INFLATING}. Pairs with a load of the word and then {@link #monitorOf}. */
    void publishMonitorRelease(Monitor inflated) {
        MONITOR.setRelease(this, inflated);
        WORD.setRelease(this, inflated.word());
    }

    /**
     * The field first: once the word is neutral, the next inflater may write it. The word's store is volatile as it is an unlock, which a refused {@code tryLock} relies on.
     */
    void restoreWordVolatile(long neutral) {
        MONITOR.setRelease(this, (Monitor) null);
        WORD.setVolatile(this, neutral);
    }

    void count(LockEvent event) {
        type.counters.add(event);
    }

    /**
     * The body of {@link #call}. What it throws, {@code call} throws.
     *
     * @param <T> the result
     * @param <X> the checked exception, which the compiler infers
     */
    @FunctionalInterface
    public interface Action<T extends @Nullable Object, X extends Throwable> {
        /** Runs with the lock held. */
        T call() throws X;
    }
}
