package dev.markword.suite.contract;

import java.util.ArrayList;
import java.util.List;

/**
 * One sample of a test in which a single actor directs other threads. The director never takes the lock itself, so it
 * always lives to tell what happened.
 */
final class Scene {
    /** How long a thread that passes through may stay inside, so that a second owner has a chance to be seen. */
    private static final int STAY_NANOS = 200_000;

    final WatchedLock lock = new WatchedLock(LockUnderTest.create());

    private final Verdict verdict;
    private final List<Role> roles = new ArrayList<>();

    /** Directs a scene, and returns its outcome for the case that no thread meets a violation. */
    @FunctionalInterface
    interface Script {
        String direct(Scene scene) throws InterruptedException;
    }

    private Scene(Verdict verdict) {
        this.verdict = verdict;
    }

    /** Plays a script on a new lock. Every thread must have come back by the end. */
    static String play(Object test, Script script) {
        Verdict verdict = new Verdict(test.getClass());
        StringBuilder outcome = new StringBuilder();
        if (verdict.worthTrying()) {
            Scene scene = new Scene(verdict);
            verdict.judge(() -> {
                outcome.append(script.direct(scene));
                scene.allFinish();
            });
            scene.roles.forEach(verdict.decided() ? Role::abandon : Role::release);
        }
        return verdict.outcome(outcome.toString());
    }

    /** A thread that has not touched the lock. */
    Role thread() {
        Role role = new Role(this);
        roles.add(role);
        return role;
    }

    /** A thread that has taken the lock. */
    Role holder() throws InterruptedException {
        return thread().does(lock::lock);
    }

    /** A thread that has called {@code lock()}, and will unlock soon after it gets in. */
    Role waiter() throws InterruptedException {
        return thread().blocksIn(this::passThrough);
    }

    List<Role> waiters(int count) throws InterruptedException {
        List<Role> waiters = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            waiters.add(waiter());
        }
        return waiters;
    }

    /** A step: takes the lock, stays a moment and leaves. */
    void passThrough() {
        lock.lock();
        leave();
    }

    /** A step: stays a moment and unlocks. */
    void leave() {
        Chance.dawdle(STAY_NANOS);
        lock.unlock();
    }

    /** Has an owner give up its holds one by one. A rival must stay out until the last, and get in after it. */
    void unwindAgainstRival(Role owner, int holds) throws InterruptedException {
        Role rival = waiter();
        for (int i = 1; i < holds; i++) {
            owner.does(lock::unlock);
            rival.settles();
        }
        owner.does(lock::unlock);
        rival.finishes();
    }

    /** Checks that the scene has left the lock free: a thread that had no part in it gets in. */
    void newcomerGetsIn() throws InterruptedException {
        allFinish();
        thread().does(this::passThrough);
    }

    void allFinish() throws InterruptedException {
        for (Role role : roles) {
            role.finishes();
        }
    }

    List<Thread> threads() {
        return roles.stream().map(Role::thread).toList();
    }

    void judge(Step step) {
        verdict.judge(step);
    }

    void stopIfDecided() {
        if (verdict.decided()) {
            throw new Violation(verdict.outcome(""));
        }
    }
}
