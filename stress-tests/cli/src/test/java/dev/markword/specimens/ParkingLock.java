package dev.markword.specimens;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;

/** A reentrant, barging lock on one atomic word, a queue of threads and {@code LockSupport}. */
final class ParkingLock implements Lock {
    enum Flaw implements Fault {
        CHECK_THEN_CLAIM("Exclusion.TwoArriveAtOnce"),
        FIRST_QUEUEING_RESETS_THE_WORD("Exclusion.SecondThreadFindsItBusy"),
        WAKING_MEANS_OWNING("Exclusion.StrayUnpark"),
        BREAKS_IN_AFTER_50_MS("Exclusion.LongHold"),
        NO_LOOK_AFTER_QUEUEING("WakeUps.UnlockAsWaiterParks"),
        READS_QUEUE_BEFORE_RELEASE("WakeUps.UnlockAsWaiterParks"),
        NO_FENCE_AFTER_RELEASE("WakeUps.UnlockAsWaiterParks"),
        FOURTH_WAITER_DROPPED("WakeUps.EveryWaiterGetsIn"),
        WAKING_DEQUEUES("WakeUps.OwnerBargesBack"),
        OWNER_CLEARED_AFTER_RELEASE("Holds.NestingUnderContention"),
        OWNER_NEVER_CLEARED("Exclusion.SecondThreadFindsItBusy"),
        HAND_OVER_KEEPS_OLD_OWNER("Holds.FormerOwnerIsAStranger"),
        THIRD_HOLD_NOT_COUNTED("Holds.OpensAtTheLastUnlock"),
        HOLDS_IN_A_BYTE("Holds.OpensAtTheLastUnlock"),
        TIMED_REENTRY_NOT_COUNTED("Holds.EveryEntryCounts"),
        TRY_LOCK_NOT_REENTRANT("Holds.EveryEntryCounts"),
        LOCK_SWALLOWS_INTERRUPT("Interrupts.LockKeepsTheInterrupt"),
        REMEMBERS_ONLY_LAST_PARK("Interrupts.LockKeepsTheInterrupt"),
        PENDING_INTERRUPT_IGNORED("Interrupts.LockInterruptiblyThrows"),
        INTERRUPT_LOST_IF_LOCK_IS_FREE("Cancellation.InterruptedAsChosen"),
        INTERRUPTED_STAYS_QUEUED("Cancellation.InterruptedWaitersLeave"),
        TIMED_OUT_STAYS_QUEUED("Cancellation.TimedOutWaitersLeave"),
        INTERRUPTED_KEEPS_WAKE_UP("Cancellation.InterruptedAsChosen"),
        TIMED_OUT_KEEPS_WAKE_UP("Cancellation.TimesOutAsChosen"),
        TIMED_PARKS_ONCE("Attempts.WaitsOutItsTime"),
        FALSE_IF_LATE_THOUGH_HELD("Cancellation.TimesOutAsChosen"),
        TIMEOUT_STARTS_AGAIN("Deadlines.WokenInTryLock"),
        AWAIT_STARTS_AGAIN("Deadlines.WokenInAwait"),
        DEADLINE_OVERFLOWS("Attempts.SucceedsWithinItsTime"),
        RELEASES_BEFORE_JOINING_CONDITION("Signals.SignalMeetsAwait"),
        SIGNAL_LEAVES_WAITER_QUEUED("Signals.EachSignalWakesAnother"),
        SIGNAL_ALL_STOPS_AT_THREE("Signals.SignalAllWakesAll"),
        SIGNAL_SPENT_ON_LEAVER("Signals.SignalSkipsThoseWhoLeft"),
        SIGNALLED_WAITER_THROWS("Interrupts.InterruptMeetsSignal"),
        AWAIT_RESTORES_AT_MOST_TWO("Holds.AwaitRestoresEachWaitersHolds"),
        HOLDS_SAVED_IN_THE_LOCK("Holds.AwaitRestoresEachWaitersHolds"),
        TIMED_OUT_AWAIT_RESTORES_ONE("Holds.AbortedAwaitRestoresHolds");

        private final String foundBy;

        Flaw(String foundBy) {
            this.foundBy = foundBy;
        }

        @Override
        public String foundBy() {
            return foundBy;
        }

        @Override
        public Lock build() {
            return new ParkingLock(this);
        }
    }

    private final Flaw flaw;

    /** A null flaw makes a correct lock. */
    ParkingLock(Flaw flaw) {
        this.flaw = flaw;
    }

    private enum Ending {
        ACQUIRED,
        TIMED_OUT,
        INTERRUPTED
    }

    private final AtomicBoolean locked = new AtomicBoolean();
    private final Queue<Thread> queue = new ConcurrentLinkedQueue<>();
    private volatile boolean everContended;
    private volatile Thread owner;
    private int holds;
    private int lastSavedHolds;

    boolean has(Flaw candidate) {
        return flaw == candidate;
    }

    @Override
    public void lock() {
        if (!reenter() && !claim()) {
            waitInQueue(false, Long.MAX_VALUE);
        }
    }

    @Override
    public void lockInterruptibly() throws InterruptedException {
        acquire(Long.MAX_VALUE);
    }

    @Override
    public boolean tryLock() {
        return (!has(Flaw.TRY_LOCK_NOT_REENTRANT) && reenter()) || claim();
    }

    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
        if (has(Flaw.TIMED_REENTRY_NOT_COUNTED) && owner == Thread.currentThread()) {
            return true;
        }
        if (has(Flaw.DEADLINE_OVERFLOWS) && System.nanoTime() + unit.toNanos(time) < System.nanoTime()) {
            return tryLock();
        }
        return acquire(unit.toNanos(time));
    }

    @Override
    public void unlock() {
        if (owner != Thread.currentThread()) {
            throw new IllegalMonitorStateException();
        }
        if (--holds == 0) {
            release();
        }
    }

    @Override
    public Condition newCondition() {
        return new ParkingCondition(this);
    }

    int releaseAll() {
        int saved = holds;
        lastSavedHolds = saved;
        release();
        return saved;
    }

    void reacquire(int saved) {
        lock();
        holds = has(Flaw.HOLDS_SAVED_IN_THE_LOCK) ? lastSavedHolds : saved;
    }

    private boolean acquire(long nanos) throws InterruptedException {
        if (!has(Flaw.PENDING_INTERRUPT_IGNORED) && Thread.interrupted()) {
            throw new InterruptedException();
        }
        Ending ending = reenter() || claim() ? Ending.ACQUIRED : waitInQueue(true, nanos);
        if (ending == Ending.INTERRUPTED) {
            throw new InterruptedException();
        }
        return ending == Ending.ACQUIRED;
    }

    private boolean reenter() {
        if (owner != Thread.currentThread()) {
            return false;
        }
        if (has(Flaw.OWNER_NEVER_CLEARED) && holds == 0) {
            holds = 1;
            return true;
        }
        holds += has(Flaw.THIRD_HOLD_NOT_COUNTED) && holds == 2 ? 0 : 1;
        holds &= has(Flaw.HOLDS_IN_A_BYTE) ? 0xff : -1;
        return true;
    }

    private boolean claim() {
        boolean won = has(Flaw.CHECK_THEN_CLAIM) ? !locked.get() : locked.compareAndSet(false, true);
        if (won) {
            own();
        }
        return won;
    }

    private void own() {
        locked.set(true);
        if (owner == null || !has(Flaw.HAND_OVER_KEEPS_OLD_OWNER)) {
            owner = Thread.currentThread();
        }
        holds = 1;
    }

    private void release() {
        holds = 0;
        boolean ownerStays = has(Flaw.OWNER_NEVER_CLEARED) || (has(Flaw.HAND_OVER_KEEPS_OLD_OWNER) && !queue.isEmpty());
        if (!has(Flaw.OWNER_CLEARED_AFTER_RELEASE) && !ownerStays) {
            owner = null;
        }
        boolean nobodyWaited = has(Flaw.READS_QUEUE_BEFORE_RELEASE) && queue.isEmpty();
        if (has(Flaw.NO_FENCE_AFTER_RELEASE)) {
            locked.setRelease(false);
        } else {
            locked.set(false);
        }
        if (!nobodyWaited) {
            wakeHead();
        }
        if (has(Flaw.OWNER_CLEARED_AFTER_RELEASE)) {
            owner = null;
        }
    }

    private void wakeHead() {
        LockSupport.unpark(has(Flaw.WAKING_DEQUEUES) ? queue.poll() : queue.peek());
    }

    private Ending waitInQueue(boolean interruptible, long nanos) {
        join();
        Ending ending = parkUntilAcquired(interruptible, nanos);
        boolean interrupted = ending == Ending.INTERRUPTED;
        boolean left = ending != Ending.ACQUIRED;
        if (!left || !has(interrupted ? Flaw.INTERRUPTED_STAYS_QUEUED : Flaw.TIMED_OUT_STAYS_QUEUED)) {
            queue.remove(Thread.currentThread());
        }
        if (left && !has(interrupted ? Flaw.INTERRUPTED_KEEPS_WAKE_UP : Flaw.TIMED_OUT_KEEPS_WAKE_UP)) {
            LockSupport.unpark(queue.peek());
        }
        return ending;
    }

    private void join() {
        if (has(Flaw.FIRST_QUEUEING_RESETS_THE_WORD) && !everContended) {
            everContended = true;
            locked.set(false);
        }
        if (!has(Flaw.FOURTH_WAITER_DROPPED) || queue.size() != 3) {
            queue.add(Thread.currentThread());
        }
    }

    private Ending parkUntilAcquired(boolean interruptible, long nanos) {
        long start = System.nanoTime();
        boolean interrupted = false;
        for (int parks = 0; !claimAfter(parks, System.nanoTime() - start); parks++) {
            long left = nanos - (System.nanoTime() - start);
            if (left <= 0 || (has(Flaw.TIMED_PARKS_ONCE) && parks == 1 && nanos != Long.MAX_VALUE)) {
                return Ending.TIMED_OUT;
            }
            left = has(Flaw.TIMEOUT_STARTS_AGAIN) ? nanos : left;
            LockSupport.parkNanos(has(Flaw.BREAKS_IN_AFTER_50_MS) ? Math.min(left, 50_000_000) : left);
            interrupted = Thread.interrupted() || (interrupted && !has(Flaw.REMEMBERS_ONLY_LAST_PARK));
            if (interrupted && interruptible) {
                return has(Flaw.INTERRUPT_LOST_IF_LOCK_IS_FREE) && claim() ? Ending.ACQUIRED : Ending.INTERRUPTED;
            }
            if (has(Flaw.TIMED_OUT_KEEPS_WAKE_UP) && System.nanoTime() - start >= nanos) {
                return Ending.TIMED_OUT;
            }
        }
        if (interrupted && !has(Flaw.LOCK_SWALLOWS_INTERRUPT)) {
            Thread.currentThread().interrupt();
        }
        boolean late = has(Flaw.FALSE_IF_LATE_THOUGH_HELD) && System.nanoTime() - start > nanos;
        return late ? Ending.TIMED_OUT : Ending.ACQUIRED;
    }

    private boolean claimAfter(int parks, long waitedNanos) {
        if ((has(Flaw.WAKING_MEANS_OWNING) && parks > 0 && queue.peek() == Thread.currentThread())
                || (has(Flaw.BREAKS_IN_AFTER_50_MS) && waitedNanos > 50_000_000)) {
            own();
            return true;
        }
        return !(has(Flaw.NO_LOOK_AFTER_QUEUEING) && parks == 0) && claim();
    }
}
