package dev.markword.suite.contract;

import java.util.Date;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;

/**
 * What a lock may leave out. A method is missing only if it throws {@link UnsupportedOperationException}. If it throws
 * anything else, gives a wrong answer or blocks, it counts as offered, and the tests say what is wrong with it.
 */
enum Feature {
    TRY_LOCK,
    TIMED_ENTRY,
    INTERRUPTIBLE_ENTRY,
    CONDITIONS,
    UNINTERRUPTIBLE_WAIT,
    WAIT_NANOS,
    WAIT_TIME_UNIT,
    WAIT_UNTIL,
    REENTRANCY;

    private static final Map<Feature, Optional<String>> ANSWERS = new ConcurrentHashMap<>();

    /** Calls on a lock or a condition. */
    @FunctionalInterface
    private interface Use<T> {
        void on(T target) throws InterruptedException;
    }

    /** Why the lock under test lacks this, or nothing if it has it. */
    Optional<String> whyMissing() {
        return ANSWERS.computeIfAbsent(this, Feature::probe);
    }

    boolean offered() {
        return whyMissing().isEmpty();
    }

    /** Runs a step on a thread of its own. Returns what it threw, or nothing if it ended well or is stuck. */
    static Optional<Throwable> attempt(Step step) {
        AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
        Thread thread = Player.daemon("contract-probe", () -> {
            try {
                step.run();
            } catch (Throwable e) {
                thrown.set(e);
            }
        });
        Patience.forHandOver().waitFor(thread, () -> false);
        return Optional.ofNullable(thrown.get());
    }

    @SuppressWarnings({"WaitNotInLoop", "JavaUtilDate"}) // any return will do, and awaitUntil takes a Date
    private Optional<String> probe() {
        return switch (this) {
            case TRY_LOCK -> probeEntry("tryLock()", lock -> releaseIf(lock.tryLock(), lock));
            case TIMED_ENTRY ->
                probeEntry("timed entry", lock -> releaseIf(lock.tryLock(1, TimeUnit.MILLISECONDS), lock));
            case INTERRUPTIBLE_ENTRY ->
                probeEntry("interruptible entry", lock -> {
                    lock.lockInterruptibly();
                    lock.unlock();
                });
            case CONDITIONS -> probeWait("Conditions", Condition::await);
            case UNINTERRUPTIBLE_WAIT -> probeWait("uninterruptible wait", Condition::awaitUninterruptibly);
            case WAIT_NANOS -> probeWait("timed wait", condition -> condition.awaitNanos(1));
            case WAIT_TIME_UNIT -> probeWait("timed wait", condition -> condition.await(1, TimeUnit.MILLISECONDS));
            case WAIT_UNTIL -> probeWait("timed wait", condition -> condition.awaitUntil(new Date(0)));
            case REENTRANCY -> ReentrancyProbe.whyMissing();
        };
    }

    private static Optional<String> probeEntry(String feature, Use<Lock> use) {
        Lock lock = LockUnderTest.create();
        return attempt(() -> use.on(lock))
                .filter(UnsupportedOperationException.class::isInstance)
                .map(refusal -> "the lock offers no " + feature + ": UnsupportedOperationException in "
                        + Findings.place(refusal.getStackTrace()));
    }

    private static Optional<String> probeWait(String feature, Use<Condition> wait) {
        return probeEntry(feature, lock -> {
            Condition condition = lock.newCondition();
            lock.lock();
            try {
                condition.signal();
                condition.signalAll();
                Player.daemon("contract-probe", () -> signalAll(lock, condition));
                wait.on(condition);
            } finally {
                lock.unlock();
            }
        });
    }

    private static void signalAll(Lock lock, Condition condition) {
        lock.lock();
        try {
            condition.signalAll();
        } finally {
            lock.unlock();
        }
    }

    private static void releaseIf(boolean acquired, Lock lock) {
        if (acquired) {
            lock.unlock();
        }
    }
}
