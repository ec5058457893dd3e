package dev.markword.suite.regression;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import dev.markword.MarkWordLock;
import dev.markword.harness.SpinWait;
import dev.markword.runner.api.Forks;
import dev.markword.runner.api.Reaches;
import dev.markword.suite.sample.Contest;
import dev.markword.suite.sample.Sample;
import dev.markword.suite.sample.Start;
import dev.markword.suite.sample.Tuning;
import org.openjdk.jcstress.annotations.*;
import org.openjdk.jcstress.infra.results.IL_Result;

/** A hold that is deep in both senses has an overflow record, which a bulk operation has to find. */
@JCStressTest
@Description("Does a bulk rebias respect a bias whose owner took it while holding twenty other locks?")
@Outcome(id = "0, intact", expect = ACCEPTABLE, desc = "No update was lost.")
@Outcome(id = "1, intact", expect = FORBIDDEN, desc = "The sections overlapped (Lock contract: one holder at a time).")
@Outcome(id = Sample.NOT_INTACT, expect = FORBIDDEN, desc = Sample.DAMAGE)
@Reaches({"bulk rebias", "revoked to thin"})
@Forks({"", Sample.FENCED})
@State
public class DeepHolder {
    private static final int MORE_THAN_A_WORD_COUNTS = 32;

    final Sample sample = new Sample(Start.BIASABLE, 2, Tuning.NEAR_BULK_REBIAS);
    final MarkWordLock lock = sample.lock();
    final Contest contest = new Contest();
    volatile boolean held;

    @Actor
    public void owner() {
        sample.setUpAndMeet();
        MarkWordLock[] others = sample.lockSiblings(20);
        for (int i = 0; i < MORE_THAN_A_WORD_COUNTS; i++) {
            lock.lock();
        }
        contest.ownerSection(() -> {
            held = true;
            contest.awaitRival();
        });
        for (int i = 0; i < MORE_THAN_A_WORD_COUNTS; i++) {
            lock.unlock();
        }
        for (MarkWordLock other : others) {
            other.unlock();
        }
    }

    @Actor
    public void rival() {
        sample.meet();
        SpinWait.until(() -> held);
        sample.revokeSiblings(1);
        contest.arrive();
        lock.run(contest::rivalSection);
    }

    @Arbiter
    public void arbiter(IL_Result r) {
        r.r1 = contest.lostUpdates();
        r.r2 = sample.finish();
    }
}
