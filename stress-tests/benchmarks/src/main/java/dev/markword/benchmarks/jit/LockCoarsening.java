package dev.markword.benchmarks.jit;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.CompilerControl;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Four increments in adjacent blocks on one lock, against the single block that they may be merged into. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 20, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class LockCoarsening {
    private final Object shared = new Object();
    int count;

    @Benchmark
    public void oneBlock() {
        merged();
    }

    @Benchmark
    public void fourBlocksOn() {
        adjacent();
    }

    /** The one flag switches both elimination and coarsening. This lock escapes, so only coarsening is at stake. */
    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-XX:-EliminateLocks")
    public void fourBlocksOff() {
        adjacent();
    }

    // Neither is inlined, or the compiler could merge the rounds of JMH's loop as well.

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    private void merged() {
        synchronized (shared) {
            count += 4;
        }
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    private void adjacent() {
        Object lock = shared;
        synchronized (lock) {
            count++;
        }
        synchronized (lock) {
            count++;
        }
        synchronized (lock) {
            count++;
        }
        synchronized (lock) {
            count++;
        }
    }
}
