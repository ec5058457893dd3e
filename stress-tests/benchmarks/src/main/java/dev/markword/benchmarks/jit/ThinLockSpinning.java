package dev.markword.benchmarks.jit;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * How long a thread that meets a held thin lock takes to block. JDK 25 has a flag for the rounds of
 * spinning before inflation, each twice as long as the last. If the lock spins at all, 24 rounds
 * take far longer than 1. A JVM without these flags ignores them.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 2)
@Measurement(iterations = 20)
public class ThinLockSpinning {
    private static final String LENIENT = "-XX:+IgnoreUnrecognizedVMOptions";
    private static final String UNLOCK = "-XX:+UnlockDiagnosticVMOptions";
    private static final String COMPACT = "-XX:+UseCompactObjectHeaders";
    private static final String ROUNDS = "-XX:LightweightFastLockingSpins=";

    private final Thread contender = new Thread(this::contend, "contender");
    private volatile @Nullable Object contested;

    @Setup
    public void start() {
        contender.setDaemon(true);
        contender.start();
    }

    @TearDown
    public void stop() throws InterruptedException {
        contender.interrupt();
        contender.join();
    }

    @Benchmark
    @Fork(
            value = 1,
            jvmArgsAppend = {LENIENT, UNLOCK, ROUNDS + 1})
    public void default01Round() {
        collide();
    }

    @Benchmark
    @Fork(
            value = 1,
            jvmArgsAppend = {LENIENT, UNLOCK, ROUNDS + 24})
    public void default24Rounds() {
        collide();
    }

    @Benchmark
    @Fork(
            value = 1,
            jvmArgsAppend = {LENIENT, UNLOCK, COMPACT, ROUNDS + 1})
    public void compact01Round() {
        collide();
    }

    @Benchmark
    @Fork(
            value = 1,
            jvmArgsAppend = {LENIENT, UNLOCK, COMPACT, ROUNDS + 24})
    public void compact24Rounds() {
        collide();
    }

    private void collide() {
        Object lock = new Object();
        synchronized (lock) {
            contested = lock;
            while (contender.getState() != Thread.State.BLOCKED) {
                Thread.onSpinWait();
            }
        }
        while (contested != null) {
            Thread.onSpinWait();
        }
    }

    private void contend() {
        while (!Thread.currentThread().isInterrupted()) {
            Object lock = contested;
            if (lock != null) {
                synchronized (lock) {
                    contested = null;
                }
            }
        }
    }
}
