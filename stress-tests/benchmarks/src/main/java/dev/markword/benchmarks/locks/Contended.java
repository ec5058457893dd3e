package dev.markword.benchmarks.locks;

import dev.markword.LockClass;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.Blackhole;

/** Threads that all want one lock. The runner sets their number. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class Contended {
    private static final int LONG_SECTION = 500;
    private static final int BETWEEN_SECTIONS = 100;

    @Param
    public Contender contender;

    private Guarded shared;

    @Setup
    public void setUp() {
        shared = contender.newObject(LockClass.builder("contended").build());
        Contender.age(shared);
    }

    /** An increment, and straight back. */
    @Benchmark
    public void shortSection() {
        shared.increment();
    }

    /** About a microsecond inside, and a fifth of that outside. */
    @Benchmark
    public void longSection() {
        shared.work(LONG_SECTION);
        Blackhole.consumeCPU(BETWEEN_SECTIONS);
    }
}
