package dev.markword.suite.contract;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/** One thread of a {@link Scene}, as its director sees it. */
final class Role {
    private static final long GLANCE_NANOS = 20_000;

    private final Scene scene;
    private final Player player = Player.hire();
    private CountDownLatch finished = new CountDownLatch(0);
    private boolean cast;

    /** A step with an answer. */
    @FunctionalInterface
    interface Question {
        boolean ask() throws InterruptedException;
    }

    Role(Scene scene) {
        this.scene = scene;
    }

    /** Has the thread take a step that must not block, and waits for its end. */
    Role does(Step step) throws InterruptedException {
        start(step);
        return finishes();
    }

    boolean answers(Question question) throws InterruptedException {
        AtomicBoolean answer = new AtomicBoolean();
        does(() -> answer.set(question.ask()));
        return answer.get();
    }

    /**
     * Has the thread take a step that should block, and gives it time to do so. No test relies on that it has: a thread
     * that spins cannot be told from one that is late.
     */
    Role blocksIn(Step step) throws InterruptedException {
        start(step).await();
        return settles();
    }

    /** Gives the thread time to get as far as it can. Now and then that is enough to outlast a long spin. */
    Role settles() {
        int glances = Chance.oneIn(8) ? 30 : 3;
        do {
            LockSupport.parkNanos(GLANCE_NANOS);
        } while (--glances > 0 && !isDone() && thread().getState() == Thread.State.RUNNABLE);
        return this;
    }

    /** Waits for the end of the thread's step. If that never comes, the sample's outcome is that it is stuck. */
    Role finishes() throws InterruptedException {
        Patience patience = Patience.forHandOver();
        while (!finished.await(Patience.NAP_MILLIS, TimeUnit.MILLISECONDS)) {
            scene.stopIfDecided();
            if (patience.exhaustedBy(scene.threads())) {
                throw new Violation(Findings.stuck(thread()));
            }
        }
        scene.stopIfDecided();
        return this;
    }

    boolean isDone() {
        return finished.getCount() == 0;
    }

    boolean isInterrupted() throws InterruptedException {
        return answers(() -> Thread.currentThread().isInterrupted());
    }

    void interrupt() {
        thread().interrupt();
    }

    /** Ends the thread's {@code park} for no reason, as {@code LockSupport} allows at any time. */
    void unpark() {
        LockSupport.unpark(thread());
    }

    Thread thread() {
        return player.thread();
    }

    void release() {
        player.release();
    }

    /** Leaves a failed scene. Letting go of the lock frees threads that would otherwise spin for good. */
    void abandon() {
        player.give(() -> scene.judge(scene.lock::letGo));
        player.retire();
    }

    private CountDownLatch start(Step step) throws InterruptedException {
        if (cast) {
            finishes();
        } else {
            clearInterruptOfEarlierScene();
        }
        CountDownLatch started = new CountDownLatch(1);
        CountDownLatch done = new CountDownLatch(1);
        finished = done;
        player.give(() -> {
            started.countDown();
            scene.judge(step);
            done.countDown();
        });
        return started;
    }

    private void clearInterruptOfEarlierScene() {
        cast = true;
        player.give(Thread::interrupted);
    }
}
