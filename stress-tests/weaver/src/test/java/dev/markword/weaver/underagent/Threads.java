package dev.markword.weaver.underagent;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.example.woven.Box.Action;

/** Other threads, for tests that run with the agent and without. */
final class Threads {
    static final boolean UNDER_AGENT = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .anyMatch(flag -> flag.contains("markword-agent.jar="));

    private Threads() {}

    /** A way to run an action with some lock held. */
    interface Section {
        void run(Action inside) throws Exception;
    }

    record Rival(Thread thread, FutureTask<Object> task) {
        void join() throws Exception {
            task.get(20, TimeUnit.SECONDS);
        }

        /** Returns once it is blocked, waits or has ended. */
        Rival settled() throws InterruptedException {
            while (thread.getState() == Thread.State.RUNNABLE || (!task.isDone() && !isOnALock())) {
                Thread.sleep(1);
            }
            return this;
        }

        private boolean isOnALock() {
            var info = ManagementFactory.getThreadMXBean().getThreadInfo(thread.getId());
            return info != null && info.getLockInfo() != null;
        }
    }

    static Rival start(Action action) {
        FutureTask<Object> task = new FutureTask<>(() -> {
            action.run();
            return null;
        });
        Thread thread = new Thread(task);
        thread.setDaemon(true);
        thread.start();
        return new Rival(thread, task);
    }

    static Section blockOn(Object object) {
        return inside -> {
            synchronized (object) {
                inside.run();
            }
        };
    }

    /** Each keeps the other out, and lets it in afterwards. */
    static void assertExclusive(Section first, Section second) throws Exception {
        assertKeepsOut(first, second);
        assertKeepsOut(second, first);
    }

    static void assertFree(Object object) throws Exception {
        assertThat(Thread.holdsLock(object)).isFalse();
        start(() -> blockOn(object).run(() -> {})).join();
    }

    private static void assertKeepsOut(Section holder, Section other) throws Exception {
        Rival[] rival = new Rival[1];
        holder.run(() -> {
            rival[0] = start(() -> other.run(() -> {})).settled();
            assertThat(rival[0].task().isDone()).as("the rival got in").isFalse();
        });
        rival[0].join();
    }
}
