package org.example;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.concurrent.locks.Lock;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Description;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

@JCStressTest
@Description("Do two threads that count under the lock get different numbers?")
@Outcome(id = {"1, 2", "2, 1"}, expect = ACCEPTABLE, desc = "One counted after the other.")
@Outcome(id = "1, 1", expect = FORBIDDEN, desc = "Both were inside at once. Lock grants exclusive access.")
@State
public class GuardedCounter {
    private final Lock lock = new SemaphoreLock();
    private int count;

    @Actor
    public void first(II_Result r) {
        r.r1 = next();
    }

    @Actor
    public void second(II_Result r) {
        r.r2 = next();
    }

    private int next() {
        lock.lock();
        try {
            return ++count;
        } finally {
            lock.unlock();
        }
    }
}
