package dev.markword.internal.monitor;

import dev.markword.LockEvent;
import dev.markword.QueuePolicy;
import dev.markword.internal.safepoint.Backoff;
import dev.markword.internal.safepoint.Headroom;
import dev.markword.internal.safepoint.Participant;
import dev.markword.internal.safepoint.VirtualThreads;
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
 * it free with no heir, takes it just to run an exit. A {@code tryLock} waits such a {@link #PASSING} hold out.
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
 * <p>That exit has work to do after it has freed the monitor, so it needs {@link Headroom}, which takes time to check.
 * An unlock with nobody to wake is therefore one CAS with nothing after it. It may be, because whoever tries the
 * monitor in one of those pairs and fails leaves it {@link #ALERTED}, and then that CAS fails. An unlock that has somebody
 * to wake and no headroom wakes first and frees second, by the same CAS: a thread that wakes too early alerts.
 *
 * <p>A monitor that changes hands many times for each heir does without the CAS too; see {@link Saturation}.
 *
 * <p>Every thread that spins, queues, waits or installs a hash {@linkplain #pin pins} the monitor first. Deflation is a
 * CAS of the pin count from zero, so it either sees such a thread or turns it away.
 */
@SuppressWarnings("serial") // never serialized
public final class Monitor extends MonitorHead {
    private static final int DEFLATED = Integer.MIN_VALUE;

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
    private final ExitFence exitFence;
    private final EntryQueue queue = new EntryQueue();
    private final Spinning spinning = new Spinning();
    private final Saturation saturation = new Saturation();

    /**
     * Raised after a waiter is pushed and lowered before it is gone, so whoever is counted can be found. The alert backs up its Dekker pair, but an exit that has already freed the monitor has only this.
     */
    private volatile int queued;

    /** HotSpot's {@code succ}. Set by the owner; cleared by the heir, or by the exit that finds it gone. */
    private volatile @Nullable Waiter heir;

    /** Hashers race on it, and a {@code long} must not tear. No order rests on it. */
    private volatile long displaced;

    /** Guarded by the monitor. */
    private @Nullable WaitSet waitSet;

    /** {@code word} is the mark word that will name this monitor. */
    public Monitor(long word, MonitorSettings settings) {
        this.word = word;
        this.settings = settings;
        this.fair = settings.isFair();
        this.exitFence = settings.exitFence();
    }

    /** Links every atomic access of this package, by using a new monitor up. Returns the package's classes. */
    public List<Class<?>> preload(Participant scratch) {
        open(0, Thread.currentThread());
        casDisplaced(0, 0);
        pin();
        unpin();
        turnsOpaque();
        Waiter waiter = new Waiter(scratch, this, Waiter.Status.WAITING, Patience.NONE);
        waiter.tryEndWait(Waiter.Status.QUEUED);
        enqueue(waiter);
        queue.next(QueuePolicy.FAIR, 1);
        leaveQueue(waiter);
        tryDismiss(waiter);
        setFreeRelease();
        ExitFence.execute();
        tryAcquireOrAlert(HELD);
        tryDeflate();
        return List.of(
                EntryQueue.class,
                ExitFence.class,
                WaitOutcome.class,
                Patience.class,
                Saturation.class,
                SpinBudget.class,
                Spinning.class,
                WaitSet.class);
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
        LOCKED.set(this, HELD);
        setExclusiveOwnerThread(owner);
    }

    /** Enters a monitor that is free and not fair. It does not look first: the CAS would wait for that load, and that for the last exit. */
    public boolean tryBarge() {
        if (fair || !tryTake(HELD)) {
            return false;
        }
        holds = 1;
        return true;
    }

    /** Enters or reenters without waiting. */
    public boolean tryEnter(Patience patience) {
        if (!mustQueue(patience) && tryAcquire()) {
            holds = 1;
            return true;
        }
        if (isOwnedByCurrentThread()) {
            holds = oneMore(holds);
            return true;
        }
        return false;
    }

    /**
     * For a caller that gives up if this fails too, and counts on an owner to come after it. What {@link #tryEnter} saw may
     * have been an unlock that has returned, or a passing hold.
     */
    public boolean tryEnterAgain(Patience patience) {
        if (saturation.hasOccurred) {
            exitFence.require(settings.counters());
        }
        for (int round = 0; !mustQueue(patience); round++) {
            int state = locked;
            if (state == HELD || state == ALERTED) {
                return false;
            }
            if (tryEnter(patience)) {
                return true;
            }
            Backoff.pause(round);
        }
        return false;
    }

    private boolean mustQueue(Patience patience) {
        return fair && patience != Patience.NONE && queued > 0;
    }

    /** Spins, then queues. Returns {@link WaitOutcome#RETRY} if the monitor has been deflated. */
    public WaitOutcome enter(Participant self, Patience patience) {
        return pin() ? enterPinned(self, patience) : WaitOutcome.RETRY;
    }

    /** Like {@link #enter}, for a caller that has a pin already. It gives the pin up. */
    public WaitOutcome enterPinned(Participant self, Patience patience) {
        try {
            WaitOutcome outcome = acquire(self, patience);
            if (outcome == WaitOutcome.DONE) {
                holds = 1;
            }
            return outcome;
        } finally {
            unpin();
        }
    }

    /** Like {@link #exit}, at any depth. If the stack overflows, the caller still owns the monitor. */
    public void release() {
        if (!tryReleaseByStore()) {
            releaseByCas();
        }
    }

    /** The same if the monitor is saturated. The heir has it pinned then, so there is no question of deflating it. */
    public boolean tryReleaseByStore() {
        Waiter awake = heir;
        if (awake == null || !awake.rechecks) {
            return false;
        }
        disown();
        try {
            setFreeRelease();
        } catch (VirtualMachineError e) {
            locked = FREE;
            return true;
        }
        try {
            if (exitFence.requested) {
                ExitFence.execute();
            }
        } catch (VirtualMachineError e) {
            exitFence.requested = true; // on HotSpot a volatile store is a fence, and it needs no stack
        }
        return true;
    }

    private void releaseByCas() {
        if (queued == 0) {
            queue.trim();
        }
        if (!needsHeir() && tryFree()) {
            return;
        }
        if (Headroom.isLeft()) {
            exit();
        } else {
            exitWakingFirst();
        }
    }

    /** Frees the monitor whatever the hold count, and sees to it that a queued thread will try for it. */
    void exit() {
        do {
            Waiter chosen = nameHeir();
            disown();
            locked = FREE;
            if (chosen != null && wake(chosen)) {
                return;
            }
        } while (needsHeir() && tryAcquireOrAlert(PASSING)); // if that fails, the duty is the new owner's
    }

    /** The woken thread is no heir, and needs to be none: it takes the monitor, or it alerts whoever has it. */
    private void exitWakingFirst() {
        do {
            locked = HELD;
            Waiter any = queue.any();
            if (any != null) {
                if (VirtualThreads.includes(any.thread)) {
                    Headroom.requireToUnpark();
                }
                LockSupport.unpark(any.thread);
            }
        } while (!tryFree());
    }

    /** For the owner. It fails if there is an alert, and leaves the caller the owner. */
    private boolean tryFree() {
        Thread caller = Thread.currentThread();
        boolean freed = false;
        disown();
        try {
            freed = casLocked(HELD, FREE);
        } finally {
            if (!freed) {
                unlistedOwner = caller;
            }
        }
        return freed;
    }

    private void disown() {
        setExclusiveOwnerThread(null);
        if (unlistedOwner != null) {
            unlistedOwner = null;
        }
    }

    private boolean needsHeir() {
        return queued > 0 && heir == null;
    }

    /** Keeps the monitor from being deflated. Returns false if it already is. */
    public boolean pin() {
        return (int) PINS.getAndAdd(this, 1) >= 0;
    }

    public void unpin() {
        PINS.getAndAdd(this, -1);
    }

    public boolean isPinned() {
        return pins != 0;
    }

    /** For the owner, in place of {@link #exit}. On success the monitor stays locked, by nobody, for good. */
    public boolean tryDeflate() {
        if (!PINS.compareAndSet(this, 0, DEFLATED)) {
            return false;
        }
        disown();
        return true;
    }

    public boolean isDeflated() {
        return pins < 0;
    }

    public boolean isLocked() {
        return locked != FREE;
    }

    /**
     * A benign race: only this thread, or the inflater of a lock that it holds, stores it here; only it clears that.
     */
    public boolean isOwnedByCurrentThread() {
        Thread caller = Thread.currentThread();
        return getExclusiveOwnerThread() == caller || unlistedOwner == caller;
    }

    public @Nullable Thread owner() {
        if (!isLocked()) {
            return null;
        }
        Thread listed = getExclusiveOwnerThread();
        return listed != null ? listed : unlistedOwner;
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

    /** For the owner. Null if nobody has waited yet. */
    public @Nullable WaitSet waitSetIfAny() {
        return waitSet;
    }

    private WaitOutcome acquire(Participant self, Patience patience) {
        if (spinning.spin(this, patience, queued > 0, patience.isEndless(Thread.currentThread()))
                == Spinning.Result.ACQUIRED) {
            count(LockEvent.SPIN_ACQUIRED);
            return WaitOutcome.DONE;
        }
        Waiter waiter = new Waiter(self, this, Waiter.Status.QUEUED, patience);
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
    WaitOutcome acquireQueued(Waiter waiter, Patience patience) {
        boolean interrupted = false;
        long recheck = Saturation.NO_RECHECK;
        while (!tryAcquireInTurn(waiter)) {
            if (heir == waiter) {
                if (Saturation.spinAsHeir(waiter, spinning, patience)) {
                    break;
                }
                recheck = Saturation.firstRecheck(waiter);
                heir = null;
                continue; // an exit that still saw this heir has woken nobody
            }
            long nanos = patience.remainingNanos();
            if (nanos <= 0) {
                return cancel(waiter, WaitOutcome.TIMED_OUT);
            }
            park(waiter, patience, Math.min(nanos, recheck), interrupted);
            recheck = Saturation.nextRecheck(recheck);
            interrupted |= Thread.interrupted();
            if (interrupted && patience.interruptible) {
                return cancel(waiter, WaitOutcome.INTERRUPTED);
            }
        }
        leaveQueue(waiter);
        if (heir == waiter) {
            heir = null;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return WaitOutcome.DONE;
    }

    private void park(Waiter waiter, Patience patience, long nanos, boolean interrupted) {
        if (patience == Patience.WITHOUT_FAIL) {
            waiter.participant.parkWithoutFail(this, nanos);
            return;
        }
        try {
            waiter.participant.park(this, nanos);
        } catch (VirtualMachineError e) {
            cancel(waiter, WaitOutcome.TIMED_OUT);
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            throw e;
        }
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
            saturation.instruct(chosen, turns);
            heir = chosen;
        }
        return chosen;
    }

    boolean tryAcquire() {
        return tryAcquire(HELD);
    }

    private boolean tryAcquire(int state) {
        return locked == FREE && tryTake(state);
    }

    private boolean tryTake(int state) {
        Thread caller = Thread.currentThread();
        if (!casLocked(FREE, state)) {
            return false;
        }
        try {
            setExclusiveOwnerThread(caller);
        } catch (VirtualMachineError e) {
            unlistedOwner = caller;
        }
        turns++;
        return true;
    }

    /** For a caller that will park or go away if it fails. */
    private boolean tryAcquireOrAlert(int state) {
        while (!tryAcquire(state)) {
            if (locked >= ALERTED || casLocked(HELD, ALERTED)) {
                return false;
            }
        }
        return true;
    }

    /** Pairs with {@link #tryAcquire}. */
    private void setFreeRelease() {
        LOCKED.setRelease(this, FREE);
    }

    private boolean casLocked(int expected, int replacement) {
        return LOCKED.compareAndSet(this, expected, replacement);
    }

    /** Returns false if the waiter is not the heir. */
    private boolean tryDismiss(Waiter waiter) {
        return HEIR.compareAndSet(this, waiter, (Waiter) null);
    }

    /** Opaque, or a compiler could lift it out of the spinner's loop. That would cost speed alone. */
    int turnsOpaque() {
        return (int) TURNS.getOpaque(this);
    }

    /**
     * Only an owner may look at the entry list, so a fair waiter finds out that it is not first by taking the monitor.
     */
    private boolean tryAcquireInTurn(Waiter waiter) {
        if (!fair) {
            return tryAcquireOrAlert(HELD);
        }
        if (!tryAcquireOrAlert(PASSING)) {
            return false;
        }
        if (queue.next(settings.queuePolicy(), queued) == waiter) {
            locked = ALERTED;
            return true;
        }
        exit();
        return false;
    }

    /** Returns false if the heir is already gone, in which case the exit must choose again. */
    private boolean wake(Waiter chosen) {
        if (chosen.isGone()) {
            if (tryDismiss(chosen)) {
                count(LockEvent.WAKEUP_PASSED_ON);
            }
            return false;
        }
        LockSupport.unpark(chosen.thread);
        count(LockEvent.HEIR_WOKEN);
        return true;
    }

    private WaitOutcome cancel(Waiter waiter, WaitOutcome reason) {
        leaveQueue(waiter);
        if (tryDismiss(waiter)) {
            count(LockEvent.WAKEUP_PASSED_ON);
        }
        // Heir or not: it may have resigned before the exit that named it had freed the monitor.
        if (needsHeir() && tryAcquireOrAlert(PASSING)) {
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
