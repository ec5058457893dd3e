package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.model.Memory;
import dev.markword.explorer.rewriting.Access;
import dev.markword.explorer.rewriting.Site;
import java.util.IdentityHashMap;

/**
 * Watches state that the JDK keeps in unexplored code, such as a system property or an exception's cause. The explorer
 * neither interleaves the calls on it nor sees the order that they give, so a race for it could pass a broken test and fail
 * a sound one. It is an obstacle.
 */
final class HiddenState {
    /** By thread, the step that follows its last read and its last change, or 0. */
    private static final class Calls {
        final int[] reads = new int[Memory.THREADS];
        final int[] changes = new int[Memory.THREADS];
    }

    private final Scheduler scheduler;
    private final IdentityHashMap<Object, Calls> calls = new IdentityHashMap<>();

    HiddenState(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    void call(Site site, Object holder) {
        Strand self = scheduler.current();
        if (self.backstage || scheduler.isSolo()) {
            return;
        }
        Calls earlier =
                calls.computeIfAbsent(holder instanceof String name ? name.intern() : holder, key -> new Calls());
        boolean changes = site.access == Access.WRITE;
        if (!knowsAll(self, earlier.changes) || (changes && !knowsAll(self, earlier.reads))) {
            throw scheduler.obstacle(site.target() + " at " + site.source()
                    + " races with another thread for state inside the JDK, which is not explored");
        }
        (changes ? earlier.changes : earlier.reads)[self.index] = self.observer.time() + 1;
    }

    private static boolean knowsAll(Strand self, int[] steps) {
        for (int thread = 0; thread < steps.length; thread++) {
            if (!self.observer.knows(thread, steps[thread])) {
                return false;
            }
        }
        return true;
    }
}
