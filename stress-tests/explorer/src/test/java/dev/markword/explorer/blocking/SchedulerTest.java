package dev.markword.explorer.blocking;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.explorer.progress.Turn;
import dev.markword.explorer.search.Schedule;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SchedulerTest {
    private static void saysItsNameTwice(Stage stage) {
        stage.say(stage.scheduler.current().name);
        stage.say(stage.scheduler.current().name);
    }

    private static void spinsUntilAnotherSpeaks(Stage stage) {
        for (int turns = 1; stage.said.isEmpty(); turns++) {
            stage.scheduler.turn(new Turn(turns, false, false));
        }
        stage.say("saw it");
    }

    @Test
    void usuallyAThreadKeepsTheTurnUntilItEnds() {
        Stage.Part part = SchedulerTest::saysItsNameTwice;
        assertThat(Stage.usually(part, part, part)).isEqualTo("a a b b c c");
    }

    @Test
    void theDecisionsThatItKeepsRepeatTheExecution() {
        Stage.Part part = SchedulerTest::saysItsNameTwice;
        Stage first = Stage.run(new Contrary(), part, part, part);
        Schedule schedule = first.scheduler.decisions.schedule();
        Stage again = Stage.run(schedule.replay(), part, part, part);
        assertThat(again.verdict()).isEqualTo(first.verdict()).isEqualTo("c c b b a a");
        assertThat(again.scheduler.decisions.schedule()).isEqualTo(schedule);
    }

    @Test
    void aSpinningThreadMakesWayForTheOneThatItWaitsFor() {
        assertThat(Stage.usually(SchedulerTest::spinsUntilAnotherSpeaks, stage -> stage.say("b")))
                .isEqualTo("b saw it");
    }

    @Test
    void aSpinThatNobodyEndsIsALivelockWhichNamesTheBlockedToo() {
        assertThat(Stage.usually(SchedulerTest::spinsUntilAnotherSpeaks, stage -> stage.threads.park(false, 0, false)))
                .isEqualTo("LIVELOCK: a spins for ever; b is parked");
    }

    @Test
    void aHaltUnwindsEveryThreadAndItsFirstVerdictStands() {
        List<String> unwound = new ArrayList<>();
        Stage.Part parks = stage -> {
            try {
                stage.threads.park(false, 0, false);
            } catch (Abort e) {
                unwound.add(stage.scheduler.current().name);
                throw stage.scheduler.obstacle("a later reason");
            }
        };
        Stage.Part halts = stage -> {
            throw stage.scheduler.obstacle("the reason");
        };
        assertThat(Stage.usually(parks, parks, halts)).isEqualTo("OBSTACLE: the reason");
        assertThat(unwound).containsExactly("a", "b");
    }

    @Test
    void anExecutionWithoutEndMeetsTheLimitOfSteps() {
        Stage.Part chatters = stage -> {
            while (true) {
                stage.threads.isInterrupted(stage.actor('a'), false);
            }
        };
        assertThat(Stage.usually(chatters, stage -> {}))
                .startsWith("OBSTACLE: an execution met the limit of 300000 steps, with a at");
    }
}
