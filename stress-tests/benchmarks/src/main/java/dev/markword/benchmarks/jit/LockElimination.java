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

/** One increment under a lock that no other thread can reach, or that the thread holds already. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 20, time = 100, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class LockElimination {
    private final Object shared = new Object();
    int count;

    @Benchmark
    public void noLock() {
        unlocked();
    }

    @Benchmark
    public void localOn() {
        local();
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-XX:-EliminateLocks")
    public void localOff() {
        local();
    }

    @Benchmark
    public void nestedOn() {
        nested();
    }

    @Benchmark
    @Fork(value = 1, jvmArgsAppend = "-XX:-EliminateNestedLocks")
    public void nestedOff() {
        nested();
    }

    // None of these is inlined, or the compiler could merge the rounds of JMH's loop as well.

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    private void unlocked() {
        count++;
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    private void local() {
        Object lock = new Object();
        synchronized (lock) {
            count++;
        }
    }

    @CompilerControl(CompilerControl.Mode.DONT_INLINE)
    private void nested() {
        Object lock = shared;
        synchronized (lock) {
            increment(lock);
        }
    }

    private void increment(Object lock) {
        synchronized (lock) {
            count++;
        }
    }
}
