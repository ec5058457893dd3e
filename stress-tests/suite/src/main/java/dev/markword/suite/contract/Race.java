package dev.markword.suite.contract;

import dev.markword.runner.api.Paths;
import dev.markword.suite.sample.Pause;

/**
 * One sample of a test with two actors. Left alone, jcstress's actors drift many states apart; here they {@linkplain
 * #meet meet} at each state, so that nearly every sample is a collision.
 */
final class Race {
    private static final int START_SPREAD_NANOS = 256;

    private final Meeting meeting = new Meeting();
    private final Verdict verdict;
    private final WatchedLock lock;

    Race(Object test, WatchedLock lock) {
        this.verdict = new Verdict(test.getClass());
        this.lock = lock;
    }

    void first(Step step) {
        run(Lifeguard.FIRST, step);
    }

    void second(Step step) {
        run(Lifeguard.SECOND, step);
    }

    /** Waits briefly for the other actor. Which of them goes on first, and by how much, is left to chance. */
    void meet() {
        meeting.attend();
        dawdle(START_SPREAD_NANOS);
    }

    /** Lets a random time pass, unless the actors missed each other and the later one has to catch up. */
    void dawdle(int boundNanos) {
        if (meeting.tookPlace()) {
            Chance.dawdle(boundNanos);
        }
    }

    /** Half of the time, keeps the caller's next stores from the other actor for a moment, unless the lock fences. */
    void delayStores() {
        if (meeting.tookPlace() && Chance.oneIn(2)) {
            Pause.clogStoreBuffer();
        }
    }

    /** Lets the arbiter look at the lock, unless the sample is already lost. */
    void afterwards(Step check) {
        if (verdict.worthTrying()) {
            verdict.judge(check);
        }
    }

    /** For the arbiter. The count of meetings shows how much a pass is worth on a busy machine. */
    String outcome(String ifNothingWentWrong) {
        if (meeting.tookPlace()) {
            Paths.reached("actors met");
        }
        return verdict.outcome(ifNothingWentWrong);
    }

    private void run(Lifeguard.Lane lane, Step step) {
        if (verdict.worthTrying()) {
            lane.watch(verdict, step);
            if (verdict.decided()) {
                lane.watch(verdict, lock::letGo);
            }
        }
    }
}
