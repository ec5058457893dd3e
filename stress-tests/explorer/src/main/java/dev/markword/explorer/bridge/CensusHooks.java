package dev.markword.explorer.bridge;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** These stand for the methods that count or list live threads. Explored code finds those of its own execution alone. */
public final class CensusHooks {
    private CensusHooks() {}

    public static int activeCount(int site) {
        return activeCount(Thread.currentThread().getThreadGroup(), site);
    }

    public static int activeCount(ThreadGroup group, int site) {
        Thread[] alive = aliveIn(group, site);
        return alive == null ? group.activeCount() : alive.length;
    }

    public static int enumerate(Thread[] into, int site) {
        return enumerate(Thread.currentThread().getThreadGroup(), into, true, site);
    }

    public static int enumerate(ThreadGroup group, Thread[] into, int site) {
        return enumerate(group, into, true, site);
    }

    public static int enumerate(ThreadGroup group, Thread[] into, boolean subgroups, int site) {
        Thread[] alive = aliveIn(group, site);
        if (alive == null) {
            return group.enumerate(into, subgroups);
        }
        int count = 0;
        for (Thread thread : alive) {
            if (count < into.length && (subgroups || group.equals(thread.getThreadGroup()))) {

                into[count++] = thread;
            }
        }
        return count;
    }

    public static void interrupt(ThreadGroup group, int site) {
        Thread[] alive = aliveIn(group, site);
        if (alive == null) {
            group.interrupt();
            return;
        }
        for (Thread thread : alive) {
            thread.interrupt();
        }
    }

    /** Returns null in code that is not explored.  */
    private static Thread @Nullable [] aliveIn(ThreadGroup group, int site) {
        Thread[][] answer = new Thread[1][];
        Hooks.at(Objects.requireNonNull(group), answer, site);
        return answer[0];
    }
}
