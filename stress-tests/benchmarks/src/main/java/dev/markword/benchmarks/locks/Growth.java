package dev.markword.benchmarks.locks;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import java.util.Arrays;
import java.util.Collections;
import java.util.Random;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** The cost of one lock and unlock as the number of locks grows. {@code ReentrantLock} shows what the cache costs. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class Growth {
    private static final int OPERATIONS = 100_000;

    @Param({"REENTRANT_LOCK", "MARKWORD"})
    public Contender contender;

    @Param({"1000", "100000"})
    public int count;

    /** {@code ReentrantLock} is the same either way. */
    @Param({"true", "false"})
    public boolean biasing;

    private Lock[] locks;
    private Lock[] shuffled;

    @Setup
    public void setUp() {
        LockClass type = LockClass.builder("growth").biasing(biasing).build();
        locks = new Lock[count];
        Arrays.setAll(locks, i -> contender == Contender.MARKWORD ? new MarkWordLock(type) : new ReentrantLock());
        shuffled = locks.clone();
        Collections.shuffle(Arrays.asList(shuffled), new Random(count));
        inTurn();
        System.gc();
    }

    @Benchmark
    @OperationsPerInvocation(OPERATIONS)
    @SuppressWarnings("LockNotBeforeTry") // nothing runs in between
    public void inTurn() {
        for (int done = 0; done < OPERATIONS; done += count) {
            for (Lock lock : locks) {
                lock.lock();
                lock.unlock();
            }
        }
    }

    @Benchmark
    @OperationsPerInvocation(OPERATIONS)
    public void allHeld() {
        for (int done = 0; done < OPERATIONS; done += count) {
            for (Lock lock : locks) {
                lock.lock();
            }
            for (Lock lock : shuffled) {
                lock.unlock();
            }
        }
    }

    @Benchmark
    @OperationsPerInvocation(OPERATIONS)
    @SuppressWarnings("LockNotBeforeTry") // nothing runs in between
    public void allHeldTwice() {
        for (int done = 0; done < OPERATIONS; done += count) {
            for (Lock lock : locks) {
                lock.lock();
                lock.lock();
            }
            for (Lock lock : shuffled) {
                lock.unlock();
                lock.unlock();
            }
        }
    }
}
