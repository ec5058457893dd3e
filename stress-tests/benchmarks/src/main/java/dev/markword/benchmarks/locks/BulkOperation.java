package dev.markword.benchmarks.locks;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One bulk rebias, by the number of threads on the class's roster and of the biases that they hold. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class BulkOperation extends BulkRebias {
    /** Threads, and held locks in each. */
    @Param({"10x10", "100x10", "1000x10", "10x100", "10x1000"})
    public String load;

    private final MarkWordLock gate =
            new MarkWordLock(LockClass.builder("gate").biasing(false).build());

    @Setup
    public void parkHolders() throws InterruptedException {
        int threads = Integer.parseInt(load.substring(0, load.indexOf('x')));
        int held = Integer.parseInt(load.substring(load.indexOf('x') + 1));
        gate.lock();
        for (int i = 0; i < threads; i++) {
            Thread holder = new Thread(() -> holdAndPark(held));
            holder.setDaemon(true);
            holder.start();
        }
        while (gate.getQueueLength() < threads) {
            Thread.sleep(1);
        }
    }

    @TearDown
    public void dismissHolders() {
        gate.unlock();
    }

    private void holdAndPark(int held) {
        for (int i = 0; i < held; i++) {
            new MarkWordLock(type).lock();
        }
        gate.run(() -> {});
    }
}
