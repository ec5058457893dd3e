package dev.markword.benchmarks.locks;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import java.time.Duration;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Times one bulk rebias. A subclass puts the other threads on the class's roster. */
@State(Scope.Thread)
public abstract class BulkRebias {
    /** With no decay time, every revocation is the first of a new count. */
    final LockClass type = LockClass.builder("always in bulk")
            .bulkRebiasThreshold(1)
            .decayTime(Duration.ZERO)
            .build();

    @Benchmark
    public int bulkRebias() {
        MarkWordLock lock = new MarkWordLock(type);
        lock.run(() -> {});
        return lock.identityHash(); // revokes the bias
    }
}
