package dev.markword.benchmarks.locks;

import dev.markword.MarkWordLock;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One bulk rebias, when the threads that have had a bias of the class wait outside the engine, and so need a heavy barrier. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the field
public class IdlePool extends BulkRebias {
    /** Threads, and frames on the stack of each. */
    @Param({"10x10", "200x10", "200x100", "1000x10"})
    public String load;

    private final Phaser end = new Phaser(1);

    @Setup
    public void startWorkers() throws InterruptedException {
        int threads = Integer.parseInt(load.substring(0, load.indexOf('x')));
        int frames = Integer.parseInt(load.substring(load.indexOf('x') + 1));
        CountDownLatch idle = new CountDownLatch(threads);
        for (int i = 0; i < threads; i++) {
            new Thread(() -> workAndWait(frames, idle)).start();
        }
        idle.await();
    }

    @TearDown
    public void dismissWorkers() {
        end.forceTermination();
    }

    private void workAndWait(int frames, CountDownLatch idle) {
        if (frames > 1) {
            workAndWait(frames - 1, idle);
            return;
        }
        new MarkWordLock(type).run(() -> {});
        idle.countDown();
        end.awaitAdvance(0);
    }
}
