package dev.markword.benchmarks.locks;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The time of the {@code lock()} that revokes an idle bias, by what its owner is doing. */
@State(Scope.Thread)
@BenchmarkMode(Mode.SampleTime)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class RevocationLatency {
    private static final int BATCH = 20_000;

    /** What the owner does once it has biased a batch of locks. */
    public enum Owner {
        /** Locks and unlocks another biased lock. */
        LOCKING,
        /** Waits inside the engine, on another lock. */
        PARKED,
        ENDED,
        /** Spins in a loop that never calls the engine. */
        BUSY,
        /** Sleeps, outside the engine. */
        ASLEEP
    }

    @Param
    public Owner owner;

    private final LockClass type = LockClass.builder("never in bulk")
            .bulkRebiasThreshold(Integer.MAX_VALUE)
            .bulkRevokeThreshold(Integer.MAX_VALUE)
            .build();
    private final MarkWordLock[] batch = new MarkWordLock[BATCH];
    private Thread thread;
    private int used;
    private volatile boolean dismissed;

    @Setup(Level.Iteration)
    public void biasBatch() throws InterruptedException {
        CountDownLatch biased = new CountDownLatch(1);
        dismissed = false;
        used = 0;
        thread = new Thread(() -> {
            Arrays.setAll(batch, i -> touch(new MarkWordLock(type)));
            biased.countDown();
            carryOn();
        });
        thread.start();
        biased.await();
        thread.join(owner == Owner.ENDED ? 0 : 2);
    }

    @Setup(Level.Invocation)
    public void refill() throws InterruptedException {
        if (used == BATCH) {
            dismissOwner();
            biasBatch();
        }
    }

    @TearDown(Level.Iteration)
    public void dismissOwner() throws InterruptedException {
        dismissed = true;
        thread.interrupt();
        thread.join();
    }

    @Benchmark
    public MarkWordLock revoke() {
        return touch(batch[used++]);
    }

    private void carryOn() {
        MarkWordLock other = new MarkWordLock(type);
        try {
            while (!dismissed && owner != Owner.ENDED) {
                switch (owner) {
                    case LOCKING -> touch(other);
                    case PARKED -> other.call(() -> other.monitorWait(1, TimeUnit.HOURS));
                    case ASLEEP -> TimeUnit.HOURS.sleep(1);
                    case BUSY, ENDED -> {}
                }
            }
        } catch (InterruptedException e) {
            // Dismissed.
        }
    }

    private static MarkWordLock touch(MarkWordLock lock) {
        lock.run(() -> {});
        return lock;
    }
}
