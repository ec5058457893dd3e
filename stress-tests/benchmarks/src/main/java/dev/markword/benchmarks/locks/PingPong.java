package dev.markword.benchmarks.locks;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One round trip between the benchmark thread and a partner. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the fields
public class PingPong {
    @Param
    public Contender contender;

    @Param({"false", "true"})
    public boolean conditions;

    private Table table;
    private Thread partner;

    @Setup
    public void setUp() {
        table = Table.of(contender, conditions);
        partner = new Thread(this::returnEveryBall, "partner");
        partner.start();
    }

    @TearDown
    public void tearDown() throws InterruptedException {
        partner.interrupt();
        partner.join();
    }

    @Benchmark
    public void roundTrip() throws InterruptedException {
        table.play(0);
    }

    private void returnEveryBall() {
        try {
            while (true) {
                table.play(1);
            }
        } catch (InterruptedException e) {
            // The trial is over.
        }
    }
}
