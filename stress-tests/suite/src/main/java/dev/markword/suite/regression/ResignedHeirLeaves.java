package dev.markword.suite.regression;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.MarkWordLock;
import dev.markword.QueuePolicy;
import dev.markword.runner.api.Forks;
import dev.markword.runner.api.Reaches;
import dev.markword.suite.sample.Blocking;
import dev.markword.suite.sample.Pause;
import dev.markword.suite.sample.Sample;
import dev.markword.suite.sample.Start;
import dev.markword.suite.sample.Tuning;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.L_Result;

/**
 * An exit names its heir before it frees the monitor. In between, that heir can fail to get in, resign, and then time
 * out. It is no longer the heir, but has used up the wake-up all the same.
 */
@JCStressTest
@Description("Is a parked thread woken when a newer one passes through the queue, and times out, during the exit?")
@Outcome(id = "intact", expect = ACCEPTABLE, desc = "The parked thread got the lock.")
@Outcome(id = "fault: .*", expect = FORBIDDEN, desc = Sample.DAMAGE)
@Reaches({"entry cancelled", "heir woken"})
@Forks("-Xint") // compiled, the exit's two stores are too close together
@State
public class ResignedHeirLeaves {
    /** Long enough to join the queue, and mostly too short to park. */
    private static final int LONGEST_TIMEOUT_NANOS = 4000;

    final Sample sample = new Sample(Start.THIN, 3, Tuning.parking(QueuePolicy.ARRIVALS_FIRST));
    final MarkWordLock lock = sample.lock();
    volatile boolean trying;
    volatile boolean leaving;

    @Actor
    public void owner() {
        sample.setUpAndMeet();
        Pause.until(() -> trying);
        Pause.briefly();
        leaving = true;
        lock.unlock();
    }

    @Actor
    public void parked() {
        sample.meet();
        lock.run(() -> {});
    }

    /** It stops trying as the owner leaves, since its own exit would make good a lost wake-up. */
    @Actor
    public void passer() {
        sample.meet();
        Pause.until(lock::hasQueuedThreads);
        do {
            Blocking.run(() -> {
                if (lock.tryLock(ThreadLocalRandom.current().nextInt(LONGEST_TIMEOUT_NANOS), TimeUnit.NANOSECONDS)) {
                    lock.unlock();
                }
            });
            trying = true;
        } while (!leaving);
    }

    @Arbiter
    public void arbiter(L_Result r) {
        r.r1 = sample.finish();
    }
}
