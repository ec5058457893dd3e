package dev.markword.suite.contract;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;

/** A count that threads wait for, as they should: in a loop, so that a spurious wake-up does no harm. */
final class Tokens {
    final Condition available;

    private final WatchedLock lock;
    private int count; // guarded by the lock

    Tokens(WatchedLock lock) {
        this.lock = lock;
        available = lock.newCondition();
    }

    /** A step for an owner: waits for a token and takes it. */
    void take() throws InterruptedException {
        takeBy(() -> lock.await(available));
    }

    /** The same, in any kind of wait that the lock offers. */
    void takeSomehow() throws InterruptedException {
        List<Step> waits = new ArrayList<>();
        waits.add(() -> lock.await(available));
        for (TimedWait timed : TimedWait.offered()) {
            waits.add(() -> timed.timesOut(lock, available, TimedWait.AN_HOUR));
        }
        if (Feature.UNINTERRUPTIBLE_WAIT.offered()) {
            waits.add(() -> lock.releasedDuring(available::awaitUninterruptibly));
        }
        takeBy(Chance.oneOf(waits));
    }

    void takeBy(Step wait) throws InterruptedException {
        while (count == 0) {
            wait.run();
        }
        count--;
    }

    /** A step for an owner: waits for a token, and returns true if an InterruptedException ends the wait instead. */
    boolean takeIsInterrupted() {
        try {
            take();
            return false;
        } catch (InterruptedException e) {
            return true;
        }
    }

    /** A step for an owner: adds a token and signals. */
    void put() {
        count++;
        available.signal();
    }

    /** A step for an owner: adds several tokens and signals all. */
    void putAll(int tokens) {
        count += tokens;
        available.signalAll();
    }

    /** A step: locks, puts a token and unlocks. */
    void deliver() {
        lock.lock();
        try {
            put();
        } finally {
            lock.unlock();
        }
    }

    /**
     * A thread that waits for a token, and will unlock once it has one. Whoever gets the lock next finds it waiting.
     */
    Role taker(Scene scene) throws InterruptedException {
        return scene.holder().blocksIn(() -> {
            takeSomehow();
            scene.leave();
        });
    }
}
