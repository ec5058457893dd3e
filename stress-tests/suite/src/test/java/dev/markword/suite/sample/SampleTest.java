package dev.markword.suite.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.markword.LockState;
import dev.markword.MarkWord;
import dev.markword.MarkWordLock;
import dev.markword.harness.StuckThreadRescue;
import dev.markword.runner.api.Paths;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The suite's verdicts are only as good as its starts, its path counts and its check of the lock. */
@Timeout(60)
class SampleTest {
    @BeforeEach
    void forgetPaths() {
        Paths.drain();
    }

    /** An actor's thread ends with its samples. This one goes on, and would be rescued from JUnit's own waits. */
    @AfterEach
    void stopBeingAnActor() {
        StuckThreadRescue.watch(null);
    }

    @ParameterizedTest
    @EnumSource
    void everyStartIsReachedAndCanBeLeftIntact(Start start) {
        Sample sample = started(start);
        boolean held = Set.of(Start.BIAS_HELD, Start.BIAS_HELD_IN_WORD, Start.THIN, Start.THIN_AMONG_MANY)
                .contains(start);
        assertThat(sample.lock().isHeldByCurrentThread()).isEqualTo(held);
        if (held) {
            sample.lock().unlock();
        }
        assertThat(sample.finish()).isEqualTo("intact");
    }

    @ParameterizedTest
    @EnumSource(names = {"BIASED_TO_ACTOR", "BIASED_TO_THIRD", "BIASED_TO_ENDED"})
    void theBiasIsTheRightThreadsHoweverManySamplesCameBefore(Start start) {
        for (int i = 0; i < 600; i++) {
            Sample sample = started(start);
            MarkWord word = sample.lock().markWord();
            assertThat(word.state()).isEqualTo(LockState.BIASED);
            assertThat(word.threadId() == MarkWordLock.currentThreadId()).isEqualTo(start == Start.BIASED_TO_ACTOR);
            sample.hash();
        }
    }

    @Test
    void staleStartsDisagreeWithTheirPrototype() {
        MarkWordLock expired = started(Start.EXPIRED_EPOCH).lock();
        assertThat(expired.markWord().epoch())
                .isNotEqualTo(expired.lockClass().prototype().epoch());
        assertThat(started(Start.REVOKED_CLASS).lock().lockClass().prototype().state())
                .isEqualTo(LockState.NEUTRAL);
    }

    @Test
    void theSetUpCountsForTheDiagramButForNoPath() {
        Sample sample = started(Start.EXPIRED_EPOCH);
        sample.lock().run(() -> {});
        sample.finishOrThrow();
        assertThat(Paths.drain())
                .doesNotContainKeys("bulk rebias", "revocation", "bias acquired")
                .contains(
                        entry("rebiased", 1L),
                        entry("biasable -> biased", 2L),
                        entry("biased -> neutral", 1L),
                        entry("biased -> biased", 1L));
    }

    @Test
    void aThinHoldIsObserved() {
        Sample sample = started(Start.NEUTRAL);
        sample.lock().run(sample::dwell);
        sample.finishOrThrow();
        assertThat(Paths.drain()).containsOnlyKeys("held thin", "stayed thin", "neutral -> thin", "thin -> neutral");
    }

    @Test
    void aLockLeftHeldIsAForbiddenOutcome() {
        Sample sample = started(Start.BIAS_HELD);
        assertThat("1, 2, " + sample.finish()).endsWith("still locked").matches(Sample.NOT_INTACT);
        assertThatThrownBy(sample::finishOrThrow).hasMessageContaining("still locked");
        sample.lock().unlock();
    }

    @Test
    void aStartThatWasMissedIsAFault() {
        Sample sample = new Sample(Start.BIASED_TO_ACTOR, 1, Tuning.UNBIASED);
        sample.setUpAndMeet();
        assertThat(sample.finish()).isEqualTo("fault: started NEUTRAL instead of BIASED");
    }

    @Test
    void aWaiterThatNobodyWakesIsRescuedAndReported() {
        Sample sample = new Sample(Start.NEUTRAL, 1);
        CompletableFuture.runAsync(
                        () -> {
                            sample.setUpAndMeet();
                            sample.lock().run(() -> Blocking.run(sample.lock()::monitorWait));
                        },
                        actor -> new Thread(actor).start())
                .join();
        assertThat(sample.finish()).isEqualTo("fault: actor never woken");
    }

    @Test
    void aSectionInsideAnotherIsALostUpdate() {
        Contest contest = new Contest();
        contest.ownerSection();
        assertThat(contest.lostUpdates()).isZero();
        contest.ownerSection(contest::rivalSection);
        assertThat(contest.lostUpdates()).isOne();
    }

    private static Sample started(Start start) {
        Sample sample = new Sample(start, 1);
        sample.setUpAndMeet();
        return sample;
    }
}
