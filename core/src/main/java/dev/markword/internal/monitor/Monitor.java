package dev.markword.internal.monitor;

import dev.markword.LockEvent;
import dev.markword.QueuePolicy;
import dev.markword.internal.safepoint.Participant;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The monitor of an inflated lock, after HotSpot's {@code ObjectMonitor}.
 *
 * <p>A thread takes it by a CAS on {@link #locked}. One that fails spins for a while, then joins the {@link EntryQueue}
 * and parks. An exit does not hand the monitor over. It names one queued thread the {@link #heir} and wakes it to
 * compete. While there is an heir, exits wake nobody else, so the heir owes the others a wake-up: it takes the monitor
 * and later exits, or it resigns and tries once more. Any thread that leaves the queue without the monitor, and finds
 * it free with no heir, takes it just to run an exit.
 *
 * <p>Four Dekker pairs keep a thread from sleeping at a free monitor. All their accesses are volatile.
 *
 * <pre>
 * an exit:  frees the monitor, reads queued     an arrival:  counts itself queued, tries the monitor
 * an exit:  frees the monitor, reads the heir   the heir:    resigns, tries the monitor
 * an exit:  names an heir, reads its status     a leaver:    sets its status, reads the heir
 * an exit:  frees the monitor, reads the status a leaver:    sets its status, tries the monitor
 * </pre>
 *
 * Since the exit has that fence, no waiter needs to park with a timeout as HotSpot's responsible thread does.
 *
 * <p>Every thread that spins, queues, waits or installs a hash {@linkplain #pin pins} the monitor first. Deflation is a
 * CAS of the pin count from zero, so it either sees such a thread or turns it away.
 */
@SuppressWarnings("serial") // never serialized
public final class Monitor extends MonitorHead {
    private static final int DEFLATED = Integer.MIN_VALUE;

    // Pauses between two probes of a spinning thread.
    private static final int FIRST_GAP = 16;
    private static final int WATCHING_GAP = 1;
    private static final int BUSY_GAP = 256;
    private static final int LONGEST_GAP = 512;

    private static final VarHandle LOCKED;
    private static final VarHandle TURNS;
    private static final VarHandle PINS;
    private static final VarHandle QUEUED;
    private static final VarHandle HEIR;
    private static final VarHandle DISPLACED;

    static {
        try {
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            LOCKED = lookup.findVarHandle(MonitorHead.class, "locked", int.class);
            TURNS = lookup.findVarHandle(MonitorHead.class, "turns", int.class);
            PINS = lookup.findVarHandle(MonitorHead.class, "pins", int.class);
            QUEUED = lookup.findVarHandle(Monitor.class, "queued", int.class);
            HEIR = lookup.findVarHandle(Monitor.class, "heir", Waiter.class);
            DISPLACED = lookup.findVarHandle(Monitor.class, "displaced", long.class);
        } catch (ReflectiveOperationException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    final MonitorSettings settings;
    private final long word;
    private final boolean fair;
    private final EntryQueue queue = new EntryQueue();
    private final SpinBudget spinBudget = new SpinBudget();

    /** Raised after a waiter is pushed and lowered before it is gone, so whoever is counted can be found. */
    private volatile int queued;

    /** HotSpot's {@code succ}. Set by the owner; cleared by the heir, or by the exit that finds it gone. */
    private volatile @Nullable Waiter heir;

    private volatile long displaced;

    /** Guarded by the monitor. */
    private @Nullable WaitSet waitSet;

    /** {@code word} is the mark word that will name this monitor. */
    public Monitor(long word, MonitorSettings settings) {
        this.word = word;
        this.settings = settings;
        this.fair = settings.isFair();
    }

    /** Initializes the classes of this package that only contention would. */
    public static void preload() throws IllegalAccessException {
        for (Class<?> type :
                List.of(EntryQueue.class, SpinBudget.class, Waiter.class, Waiter.Status.class, WaitSet.class)) {
            MethodHandles.lookup().ensureInitialized(type);
        }
        new EntryQueue().next(QueuePolicy.FAIR, 0); // javac puts the table of its switch in a class of its own
    }

    /** Returns a hold count plus one, or fails as {@code ReentrantLock} does. */
    public static int oneMore(int holds) {
        if (holds == Integer.MAX_VALUE) {
            throw new Error("Maximum lock count exceeded");
        }
        return holds + 1;
    }

    /** Makes the monitor held. The stores are plain: the inflater publishes the monitor afterwards. */
    public void open(long neutral, @Nullable Thread owner) {
        DISPLACED.set(this, neutral);
        LOCKED.set(this, 1);
        setExclusiveOwnerThread(owner);
    }

    /** Enters a monitor that is free and not fair. */
    public boolean tryBarge() {
        if (fair || !tryAcquire()) {
            return false;
        }
        holds = 1;
        return true;
    }

    /** Enters or reenters without waiting. */
    public boolean tryEnter(Patience patience) {
        boolean mustQueue = fair && patience != Patience.NONE && queued > 0;
        if (!mustQueue && tryAcquire()) {
            holds = 1;
            return true;
        }
        if (isOwnedByCurrentThread()) {
            holds = oneMore(holds);
            return true;
        }
        return false;
    }

    /** Spins, then queues. Returns {@link Outcome#RETRY} if the monitor has been deflated. */
    public Outcome enter(Participant self, Patience patience) {
        return pin() ? enterPinned(self, patience) : Outcome.RETRY;
    }

    /** Like {@link #enter}, for a caller that has a pin already. It gives the pin up. */
    public Outcome enterPinned(Participant self, Patience patience) {
        try {
            Outcome outcome = acquire(self, patience);
            if (outcome == Outcome.DONE) {
                holds = 1;
            }
            return outcome;
        } finally {
            unpin();
        }
    }

    /** Frees the monitor whatever the hold count, and sees to it that a queued thread will try for it. */
    public void exit() {
        do {
            Waiter chosen = nameHeir();
            setExclusiveOwnerThread(null);
            locked = 0;
            if (chosen != null && wake(chosen)) {
                return;
            }
        } while (queued > 0 && heir == null && tryAcquire()); // if that fails, the duty is the new owner's
    }

    /** Keeps the monitor from being deflated. Returns false if it already is. */
    public boolean pin() {
        return (int) PINS.getAndAdd(this, 1) >= 0;
    }

    public void unpin() {
        PINS.getAndAdd(this, -1);
    }

    /** For the owner, in place of {@link #exit}. On success the monitor stays locked, by nobody, for good. */
    public boolean tryDeflate() {
        if (pins != 0 || !PINS.compareAndSet(this, 0, DEFLATED)) {
            return false;
        }
        setExclusiveOwnerThread(null);
        return true;
    }

    public boolean isDeflated() {
        return pins < 0;
    }

    public boolean isLocked() {
        return locked != 0;
    }

    /**
     * A benign race: only this thread, or the inflater of a lock that it holds, stores it here; only it clears that.
     */
    public boolean isOwnedByCurrentThread() {
        return getExclusiveOwnerThread() == Thread.currentThread();
    }

    public @Nullable Thread owner() {
        return isLocked() ? getExclusiveOwnerThread() : null;
    }

    public long word() {
        return word;
    }

    public int holds() {
        return holds;
    }

    public void setHolds(int holds) {
        this.holds = holds;
    }

    public int queueLength() {
        return queued;
    }

    public long displacedVolatile() {
        return displaced;
    }

    /** The caller has pinned the monitor. */
    public boolean casDisplaced(long expected, long replacement) {
        return DISPLACED.compareAndSet(this, expected, replacement);
    }

    /** For the owner. */
    public WaitSet waitSet() {
        if (waitSet == null) {
            waitSet = new WaitSet();
        }
        return waitSet;
    }

    private Outcome acquire(Participant self, Patience patience) {
        settings.counters().add(LockEvent.SPIN_ACQUIRED, 0); // takes the cache miss now, not with the monitor held
        if (spin(patience, queued > 0)) {
            count(LockEvent.SPIN_ACQUIRED);
            return Outcome.DONE;
        }
        Waiter waiter = new Waiter(self, this, Waiter.Status.QUEUED);
        enqueue(waiter);
        count(LockEvent.QUEUED);
        return acquireQueued(waiter, patience);
    }

    void enqueue(Waiter waiter) {
        queue.push(waiter);
        countQueued(waiter);
    }

    /** For the owner. */
    void enqueueSignalled(Waiter waiter) {
        queue.addSignalled(waiter, settings.queuePolicy());
        countQueued(waiter);
    }

    private void countQueued(Waiter waiter) {
        QUEUED.getAndAdd(this, 1);
        waiter.participant.setQueuedOnRelease(this);
    }

    /** Parks until the waiter, which is the caller's, has the monitor or has run out of patience. */
    Outcome acquireQueued(Waiter waiter, Patience patience) {
        boolean interrupted = false;
        while (!tryAcquireInTurn(waiter)) {
            if (heir == waiter) {
                if (spin(patience, queued > 1)) {
                    break;
                }
                heir = null;
                continue; // an exit that still saw this heir has woken nobody
            }
            long nanos = patience.remainingNanos();
            if (nanos <= 0) {
                return cancel(waiter, Outcome.TIMED_OUT);
            }
            waiter.participant.park(this, nanos);
            interrupted |= Thread.interrupted();
            if (interrupted && patience.interruptible) {
                return cancel(waiter, Outcome.INTERRUPTED);
            }
        }
        leaveQueue(waiter);
        if (heir == waiter) {
            heir = null;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return Outcome.DONE;
    }

    void count(LockEvent event) {
        settings.counters().add(event);
    }

    /** Returns null if nobody is queued, or there is an heir already. */
    private @Nullable Waiter nameHeir() {
        int live = queued;
        if (live == 0) {
            queue.trim();
            return null;
        }
        Waiter chosen = heir == null ? queue.next(settings.queuePolicy(), live) : null;
        if (chosen != null) {
            heir = chosen;
        }
        return chosen;
    }

    private boolean tryAcquire() {
        if (locked != 0 || !LOCKED.compareAndSet(this, 0, 1)) {
            return false;
        }
        setExclusiveOwnerThread(Thread.currentThread());
        turns++;
        return true;
    }

    /**
     * Only an owner may look at the entry list, so a fair waiter finds out that it is not first by taking the monitor.
     */
    private boolean tryAcquireInTurn(Waiter waiter) {
        if (!tryAcquire()) {
            return false;
        }
        if (!fair || queue.next(settings.queuePolicy(), queued) == waiter) {
            return true;
        }
        exit();
        return false;
    }

    /**
     * Watching one long hold is free, since nobody writes the cache line, so the probes come close together. Once the
     * monitor is seen to change hands faster than that, each probe takes the line from an owner that is about to need
     * it, and the gaps grow. They start long if others are queued: a saturated lock does most by staying on one
     * processor.
     */
    private boolean spin(Patience patience, boolean othersQueued) {
        int left = fair ? 0 : spinBudget.spins(settings.entrySpins());
        if (left == 0) {
            return false;
        }
        boolean acquired = false;
        int seen = (int) TURNS.getOpaque(this);
        for (int gap = othersQueued ? BUSY_GAP : FIRST_GAP; !acquired && left > 0; ) {
            if (patience.isOver()) {
                return false;
            }
            for (int i = Math.min(gap, left); i > 0; i--, left--) {
                Thread.onSpinWait();
            }
            int before = seen;
            seen = (int) TURNS.getOpaque(this);
            if (gap >= BUSY_GAP) {
                acquired = tryAcquire();
                gap = Math.min(2 * gap, LONGEST_GAP);
            } else if (seen - before > 1) {
                gap = BUSY_GAP;
            } else {
                acquired = tryAcquire();
                gap = WATCHING_GAP;
            }
        }
        spinBudget.learn(acquired, settings.entrySpins());
        return acquired;
    }

    /** Returns false if the heir is already gone, in which case the exit must choose again. */
    private boolean wake(Waiter chosen) {
        if (chosen.isGone()) {
            if (HEIR.compareAndSet(this, chosen, (Waiter) null)) {
                count(LockEvent.WAKEUP_PASSED_ON);
            }
            return false;
        }
        LockSupport.unpark(chosen.thread);
        count(LockEvent.HEIR_WOKEN);
        return true;
    }

    private Outcome cancel(Waiter waiter, Outcome reason) {
        leaveQueue(waiter);
        if (HEIR.compareAndSet(this, waiter, (Waiter) null)) {
            count(LockEvent.WAKEUP_PASSED_ON);
        }
        // Heir or not: it may have resigned before the exit that named it had freed the monitor.
        if (queued > 0 && heir == null && tryAcquire()) {
            exit();
        }
        count(LockEvent.ENTRY_CANCELLED);
        return reason;
    }

    private void leaveQueue(Waiter waiter) {
        waiter.participant.setQueuedOnRelease(null);
        QUEUED.getAndAdd(this, -1);
        waiter.status = Waiter.Status.GONE;
        queue.noteDeparture();
    }
}
