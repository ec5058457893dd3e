package dev.markword.explorer.blocking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.explorer.search.Bound;
import java.util.concurrent.TimeUnit;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ThreadOperationsTest {
    private static final String PARKED = "DEADLOCK: a is parked, and no thread is left to wake it";

    private static void park(Stage stage) {
        stage.threads.park(false, 0, false);
        stage.say("woke");
    }

    private static void unparkA(Stage stage) {
        stage.say("unparks");
        stage.threads.unpark(stage.actor('a'));
    }

    private static void interruptA(Stage stage) {
        stage.threads.interrupt(stage.actor('a'));
    }

    @Test
    void anUnparkIsNeverLost() {
        assertThat(Stage.explore(ThreadOperationsTest::park, ThreadOperationsTest::unparkA))
                .containsOnly("unparks woke");
    }

    @Test
    void permitsDoNotAddUp() {
        Stage.Part parksTwice = stage -> {
            park(stage);
            park(stage);
        };
        Stage.Part unparksTwice = stage -> {
            stage.threads.unpark(stage.actor('a'));
            stage.threads.unpark(stage.actor('a'));
        };
        assertThat(Stage.explore(parksTwice, unparksTwice)).containsOnly("woke woke", PARKED);
    }

    @Test
    void spuriousWakeUpsRunOutAndThatIsABound() {
        Stage.Part parksOnAndOn = stage -> {
            while (stage.said.size() < 10) {
                stage.threads.park(false, 0, true);
                stage.say("woke");
            }
        };
        Stage stage = Stage.run(new Contrary(), parksOnAndOn);
        assertThat(stage.verdict()).isEqualTo(PARKED);
        assertThat(stage.said).hasSize(Bound.SURPRISES);
        assertThat(stage.scheduler.decisions.bounds.has(Bound.SPURIOUS)).isTrue();
    }

    @Test
    void anInterruptEndsAParkAndStaysSet() {
        Stage.Part parks = stage -> {
            park(stage);
            stage.say(stage.threads.isInterrupted(stage.actor('a'), true));
            stage.say(stage.threads.isInterrupted(stage.actor('a'), false));
        };
        assertThat(Stage.explore(parks, ThreadOperationsTest::interruptA)).containsOnly("woke true false");
    }

    @Test
    void anInterruptEndsASleepAndIsCleared() {
        Stage.Part sleeps = stage -> stage.threads.sleep(60_000, 0);
        assertThat(Stage.usually(sleeps)).isEqualTo("DEADLOCK: a sleeps for a minute or more");
        Stage stage = Stage.run(new Contrary(), sleeps, ThreadOperationsTest::interruptA);
        assertThat(stage.verdict()).isEqualTo("interrupted");
        assertThat(stage.actor('a').interrupted).isFalse();
    }

    @Test
    void sleepersWakeInTheOrderOfTheirDeadlinesInVirtualTime() {
        IntFunction<Stage.Part> sleeps = seconds -> stage -> {
            stage.threads.sleep(1000L * seconds, 0);
            stage.say(TimeUnit.NANOSECONDS.toSeconds(stage.scheduler.clock.now()));
        };
        assertThat(Stage.explore(sleeps.apply(50), sleeps.apply(40))).containsOnly("40 50");
    }

    @Test
    void aJoinWaitsForTheEndAndLearnsWhatTheThreadDid() {
        Stage.Part parent = stage -> {
            Strand child = stage.start(unused -> stage.say("child"));
            stage.say("parent");
            stage.threads.join(child, 0);
            stage.say(stage.actor('a').observer.knowsAllOf(child.endView) ? "joined" : "unordered");
        };
        assertThat(Stage.explore(parent)).containsOnly("parent child joined", "child parent joined");
    }

    @Test
    void aShortJoinMayGiveUp() {
        Stage.Part parent = stage -> {
            Strand child = stage.start(unused -> stage.say("child"));
            stage.threads.join(child, 10);
            stage.say("parent");
            stage.threads.join(child, 0);
        };
        assertThat(Stage.explore(parent)).containsOnly("child parent", "parent child");
    }

    @Test
    void aThreadCannotBeStartedTwice() {
        assertThat(Stage.usually(stage -> stage.threads.start(Thread.currentThread(), false)))
                .isEqualTo("EXCEPTION: java.lang.IllegalThreadStateException");
    }

    @Test
    void aThreadThatIsLeftWaitingIsUnwoundAndTheOutcomeStands() {
        assertThat(Stage.usually(stage -> {
                    stage.start(ThreadOperationsTest::park);
                    stage.say("over");
                }))
                .isEqualTo("over");
    }

    @ParameterizedTest
    @CsvSource({"0, WAITING", "5000000000, TIMED_WAITING"})
    void theStateOfAThreadFollowsItsPark(long nanos, Thread.State parked) {
        Stage.Part watches = stage -> {
            stage.say(stage.threads.stateOf(stage.actor('a')));
            stage.threads.unpark(stage.actor('a'));
            stage.say(stage.threads.stateOf(stage.actor('a')));
        };
        assertThat(Stage.usually(stage -> stage.threads.park(false, nanos, false), watches))
                .isEqualTo(parked + " RUNNABLE");
    }
}
