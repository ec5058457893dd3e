package dev.markword.explorer.blocking;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MonitorsTest {
    private static final String NEVER_NOTIFIED = "DEADLOCK: a waits to be notified, and no thread is left to wake it";

    private final Object lock = new Object();
    private final Object other = new Object();

    private Stage.Part holding(Stage.Part part) {
        return stage -> stage.locked(lock, part);
    }

    private static Stage.Part saysTwice(String word) {
        return stage -> {
            stage.say(word);
            stage.say(word);
        };
    }

    private Stage.Part waits(long millis, boolean mayWakeSpuriously, String afterwards) {
        return holding(stage -> {
            stage.monitors.await(lock, millis, 0, mayWakeSpuriously);
            stage.say(afterwards);
        });
    }

    private Stage.Part notifies(boolean all) {
        return holding(stage -> {
            stage.monitors.wake(lock, all);
            stage.say("notified");
        });
    }

    /** Such a sleep ends only when the others are blocked. */
    private static Stage.Part last(Stage.Part part) {
        return stage -> {
            stage.threads.sleep(2000, 0);
            part.play(stage);
        };
    }

    @Test
    void aMonitorKeepsOthersOut() {
        assertThat(Stage.explore(saysTwice("a"), saysTwice("b"))).hasSize(6).contains("a b a b");
        assertThat(Stage.explore(holding(saysTwice("a")), holding(saysTwice("b"))))
                .containsOnly("a a b b", "b b a a");
    }

    @Test
    void itIsHeldUntilTheOutermostExit() {
        Stage.Part nested = holding(stage -> {
            stage.locked(lock, saysTwice("a"));
            stage.say(stage.monitors.holds(lock));
        });
        assertThat(Stage.explore(nested, holding(stage -> stage.say("b")))).containsOnly("a a true b", "b a a true");
    }

    @Test
    void oneThatWasEnteredBeforeTheSecondThreadKeepsThatOut() {
        Stage.Part starts = stage -> {
            stage.monitors.lock(lock);
            Strand child = stage.start(holding(saysTwice("child")));
            stage.say("parent");
            stage.monitors.unlock(lock);
            stage.threads.join(child, 0);
        };
        assertThat(Stage.explore(starts)).containsOnly("parent child child");
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void anExitHappensBeforeTheNextEntryOfTheSameMonitor(boolean same) {
        int[] time = new int[1];
        String verdict = Stage.usually(
                holding(stage -> time[0] = stage.actor('a').observer.time()),
                stage -> stage.locked(same ? lock : other, unused -> stage.say(stage.scheduler.knows(1, 0, time[0]))));
        assertThat(verdict).isEqualTo(Boolean.toString(same));
    }

    @Test
    void oppositeOrdersCanDeadlock() {
        Stage.Part done = stage -> stage.say("done");
        assertThat(Stage.explore(
                        holding(stage -> stage.locked(other, done)), stage -> stage.locked(other, holding(done))))
                .containsOnly(
                        "done done",
                        "DEADLOCK: a waits for a monitor that b holds; b waits for a monitor that a holds");
    }

    @Test
    void aNotificationBeforeTheWaitIsLost() {
        assertThat(Stage.explore(waits(0, false, "woke"), notifies(false)))
                .containsOnly("notified woke", NEVER_NOTIFIED);
    }

    @Test
    void aWaitInALoopOnItsConditionAlwaysEndsAfterIt() {
        Stage.Part guarded = holding(stage -> {
            while (stage.said.isEmpty()) {
                stage.monitors.await(lock, 0, 0, true);
            }
            stage.say("woke");
        });
        assertThat(Stage.explore(guarded, notifies(false))).containsOnly("notified woke");
    }

    @Test
    void aWaitEndsForNoReasonOnlyWhereThatIsAllowed() {
        assertThat(Stage.explore(waits(0, true, "woke"))).containsOnly("woke", NEVER_NOTIFIED);
        assertThat(Stage.explore(waits(0, false, "woke"))).containsOnly(NEVER_NOTIFIED);
    }

    @Test
    void notifyWakesAnyOneWaiterAndNotifyAllEveryOne() {
        assertThat(Stage.explore(waits(0, false, "a"), waits(0, false, "b"), last(notifies(false))))
                .containsOnly(NEVER_NOTIFIED, NEVER_NOTIFIED.replace(" a ", " b "));
        assertThat(Stage.explore(waits(0, false, "a"), waits(0, false, "b"), last(notifies(true))))
                .containsOnly("notified a b", "notified b a");
    }

    @Test
    void aWaitGivesUpEveryHoldAndGetsThemBack() {
        Stage.Part nested = holding(stage -> {
            waits(0, false, "woke").play(stage);
            stage.say(stage.monitors.holds(lock));
        });
        assertThat(Stage.usually(nested, notifies(false))).isEqualTo("notified woke true");
    }

    @Test
    void onlyTheOwnerMayWaitOrNotify() {
        Stage.Part stranger = stage -> {
            stage.say(stage.monitors.await(lock, 0, 0, false));
            stage.say(stage.monitors.wake(lock, true));
        };
        assertThat(Stage.usually(stranger)).isEqualTo("false false");
    }

    @Test
    void anInterruptEndsAWaitWhetherItComesBeforeOrDuringIt() {
        assertThat(Stage.explore(waits(0, false, "woke"), stage -> stage.threads.interrupt(stage.actor('a'))))
                .containsOnly("interrupted");
    }

    @Test
    void aNotifiedThreadKeepsItsInterruptForLater() {
        Stage.Part waiter = stage -> {
            waits(0, false, "woke").play(stage);
            stage.say(stage.threads.isInterrupted(stage.actor('a'), false));
        };
        Stage.Part both = holding(stage -> {
            stage.monitors.wake(lock, false);
            stage.threads.interrupt(stage.actor('a'));
        });
        assertThat(Stage.usually(waiter, both)).isEqualTo("woke true");
    }

    @Test
    void theLengthOfATimeoutDecidesWhenItMayExpire() {
        Stage.Part bystander = stage -> stage.say("b");
        assertThat(Stage.explore(waits(10, false, "a"), bystander)).containsOnly("a b", "b a");
        assertThat(Stage.explore(waits(1000, false, "a"), bystander)).containsOnly("b a");
        assertThat(Stage.explore(waits(60_000, false, "a"), bystander)).containsOnly(NEVER_NOTIFIED);
    }
}
