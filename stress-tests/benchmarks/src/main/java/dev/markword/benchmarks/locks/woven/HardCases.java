package dev.markword.benchmarks.locks.woven;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Threads;
import org.openjdk.jmh.infra.Blackhole;

/** Where a bias has nothing to give, or C2 already does well. */
@State(Scope.Benchmark)
public class HardCases {
    private final Counter counter = new Counter();
    private final Object plain = new Object();
    private long amount = 1;
    private long count;

    /** A counter that has lost its bias to a second thread. */
    @State(Scope.Thread)
    public static class Revoked {
        final Counter counter = new Counter();

        @Setup
        public void share() throws InterruptedException {
            counter.add(1);
            Thread other = new Thread(() -> counter.add(1));
            other.start();
            other.join();
        }
    }

    @Benchmark
    @Threads(2)
    public long twoThreads() {
        return counter.add(1);
    }

    @Benchmark
    @Threads(16)
    public long sixteenThreads() {
        return counter.add(1);
    }

    @Benchmark
    public Counter lockedOnce() {
        Counter fresh = new Counter();
        fresh.add(amount);
        return fresh;
    }

    /** The compiler cannot tell that nobody else has the object yet. */
    @Benchmark
    public long publishedThenLockedOnce(Blackhole others) {
        Counter fresh = new Counter();
        others.consume(fresh);
        return fresh.add(amount);
    }

    @Benchmark
    public long neverEscapes() {
        Counter local = new Counter();
        local.add(amount);
        return local.add(amount);
    }

    @Benchmark
    public long adjacentBlocks(Revoked revoked) {
        return revoked.counter.addInThreeBlocks(amount);
    }

    @Benchmark
    public long adjacentCalls(Revoked revoked) {
        Counter same = revoked.counter;
        same.add(amount);
        same.add(amount);
        return same.add(amount);
    }

    @Benchmark
    public long outsideInclude() {
        synchronized (plain) {
            return ++count;
        }
    }
}
