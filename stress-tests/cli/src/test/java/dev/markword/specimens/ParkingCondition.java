package dev.markword.specimens;

import dev.markword.specimens.ParkingLock.Flaw;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** The condition of a {@link ParkingLock}. A signal and a leaving waiter race to settle the waiter's node. */
final class ParkingCondition extends NanosCondition {
    private record Node(Thread thread, AtomicBoolean settled) {}

    private final ParkingLock lock;
    private final Queue<Node> waiters = new ConcurrentLinkedQueue<>();

    ParkingCondition(ParkingLock lock) {
        this.lock = lock;
    }

    @Override
    public long awaitNanos(long nanos) throws InterruptedException {
        long start = System.nanoTime();
        Node node = new Node(Thread.currentThread(), new AtomicBoolean());
        int holds = joinAndRelease(node);
        while (!node.settled().get() && !node.thread().isInterrupted() && System.nanoTime() - start < nanos) {
            LockSupport.parkNanos(lock.has(Flaw.AWAIT_STARTS_AGAIN) ? nanos : nanos - (System.nanoTime() - start));
        }
        boolean signalled = !node.settled().compareAndSet(false, true);
        boolean throwing = (!signalled || lock.has(Flaw.SIGNALLED_WAITER_THROWS)) && Thread.interrupted();
        lock.reacquire(holdsToRestore(holds, !signalled && !throwing));
        if (throwing) {
            throw new InterruptedException();
        }
        return nanos - (System.nanoTime() - start);
    }

    private int joinAndRelease(Node node) {
        if (lock.has(Flaw.RELEASES_BEFORE_JOINING_CONDITION)) {
            int holds = lock.releaseAll();
            waiters.add(node);
            return holds;
        }
        waiters.add(node);
        return lock.releaseAll();
    }

    private int holdsToRestore(int holds, boolean timedOut) {
        if (timedOut && lock.has(Flaw.TIMED_OUT_AWAIT_RESTORES_ONE)) {
            return 1;
        }
        return lock.has(Flaw.AWAIT_RESTORES_AT_MOST_TWO) ? Math.min(holds, 2) : holds;
    }

    @Override
    public void signal() {
        if (lock.has(Flaw.SIGNAL_LEAVES_WAITER_QUEUED) && !waiters.isEmpty()) {
            wake(waiters.peek());
            return;
        }
        for (Node node = waiters.poll(); node != null; node = waiters.poll()) {
            if (wake(node) || lock.has(Flaw.SIGNAL_SPENT_ON_LEAVER)) {
                return;
            }
        }
    }

    @Override
    public void signalAll() {
        waiters.stream()
                .limit(lock.has(Flaw.SIGNAL_ALL_STOPS_AT_THREE) ? 3 : Long.MAX_VALUE)
                .forEach(ParkingCondition::wake);
        waiters.clear();
    }

    private static boolean wake(Node node) {
        boolean waiting = node.settled().compareAndSet(false, true);
        if (waiting) {
            LockSupport.unpark(node.thread());
        }
        return waiting;
    }
}
