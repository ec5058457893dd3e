package dev.markword.suite.contract;

import dev.markword.runner.api.Paths;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * One sample of a test with two actors. Left alone, jcstress's actors drift many states apart; here they {@linkplain
 * #meet meet} at each state, so that nearly every sample is a collision.
 */
final class Race {
    private static final int NOBODY = 0;
    private static final int WAITING = 1;
    private static final int MET = 2;
    private static final int MISSED = 3;

    /** Long enough for a parked partner to wake. A partner that has lost its processor is not waited for. */
    private static final long MEETING_NANOS = 50_000;

    private static final int START_SPREAD_NANOS = 256;

    private final AtomicInteger meeting = new AtomicInteger();
    private final Verdict verdict;

    Race(Object test) {
        verdict = new Verdict(test.getClass());
    }

    void first(Step step) {
        Lifeguard.FIRST.watch(verdict, step);
    }

    void second(Step step) {
        Lifeguard.SECOND.watch(verdict, step);
    }

    /** Waits briefly for the other actor. Which of them goes on first, and by how much, is left to chance. */
    void meet() {
        if (meeting.compareAndSet(NOBODY, WAITING)) {
            long start = System.nanoTime();
            while (meeting.get() == WAITING) {
                if (System.nanoTime() - start > MEETING_NANOS) {
                    meeting.compareAndSet(WAITING, MISSED);
                }
            }
        } else {
            meeting.compareAndSet(WAITING, MET);
        }
        dawdle(START_SPREAD_NANOS);
    }

    /** Lets a random time pass, unless the actors missed each other and the later one has to catch up. */
    void dawdle(int boundNanos) {
        if (meeting.get() == MET) {
            Chance.dawdle(boundNanos);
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
        if (meeting.get() == MET) {
            Paths.reached("actors met");
        }
        return verdict.outcome(ifNothingWentWrong);
    }
}
