package dev.markword;

import java.util.concurrent.TimeUnit;

/** Every call that a {@link Trial} makes under hardship, with the scene around it. */
@SuppressWarnings({"WaitNotInLoop", "ImmutableEnumChecker"}) // no spurious wake-ups; stateless lambdas
enum Operation {
    LOCK(Trial::leaveFree, +1, trial -> trial.lock.lock()),
    LOCK_INTERRUPTIBLY(Trial::leaveFree, +1, trial -> trial.lock.lockInterruptibly()),
    TRY_LOCK(Trial::leaveFree, +1, trial -> trial.answer = trial.lock.tryLock()),
    TRY_LOCK_TIMED(Trial::leaveFree, +1, trial -> trial.answer = trial.lock.tryLock(1, TimeUnit.DAYS)),
    REENTER(Trial::hold, +1, trial -> trial.lock.lock()),
    REENTER_DEEPLY(Trial::holdAsOftenAsAWordCounts, +1, trial -> trial.lock.lock()),
    REENTER_AFTER_INFLATION(Trial::holdAndLetPartnerHash, +1, trial -> trial.lock.lock()),
    LOCK_AFTER_A_HOLDER(Trial::letPartnerHoldUntilQueuedOn, +1, trial -> trial.lock.lock()),
    TIME_OUT(Trial::letPartnerHold, 0, trial -> trial.answer = !trial.lock.tryLock(100, TimeUnit.MICROSECONDS)),
    UNLOCK(Trial::hold, -1, trial -> trial.lock.unlock()),
    UNLOCK_INNER(Trial::holdTwice, -1, trial -> trial.lock.unlock()),
    UNLOCK_AFTER_A_STOP(Trial::holdAndLosePermits, -1, trial -> trial.lock.unlock()),
    UNLOCK_AFTER_INFLATION(Trial::holdAndLetPartnerHash, -1, trial -> trial.lock.unlock()),
    UNLOCK_TO_A_WAITER(Trial::holdAgainstPartner, -1, trial -> trial.lock.unlock()),
    AWAIT(Trial::holdTwice, 0, trial -> trial.answer = !trial.condition.await(1, TimeUnit.MICROSECONDS)),
    WAIT_WITH_A_WAITER(Trial::holdAgainstPartner, 0, trial -> trial.lock.monitorWait(0, TimeUnit.SECONDS)),
    SIGNAL(Trial::holdWhilePartnerAwaits, 0, trial -> trial.condition.signal()),
    SIGNAL_ALL(Trial::holdWhilePartnerAwaits, 0, trial -> trial.condition.signalAll()),
    NOTIFY(Trial::holdWhilePartnerWaits, 0, trial -> trial.lock.monitorNotify()),
    NOTIFY_NOBODY(Trial::hold, 0, trial -> trial.lock.monitorNotifyAll()),
    RUN(Trial::leaveFree, 0, trial -> trial.lock.run(trial.nothing)),
    RUN_INTO_A_WAITER(Trial::letPartnerJoinTheSection, 0, trial -> trial.lock.run(trial.meetPartner)),
    HASH(Trial::leaveFree, 0, trial -> trial.lock.identityHash()),
    HASH_HELD(Trial::hold, 0, trial -> trial.lock.identityHash()),
    QUERY(
            Trial::hold,
            0,
            trial -> trial.answer = trial.lock.isLocked() && !trial.lock.hasQueuedThread(trial.partner.thread));

    interface Act {
        void on(Trial trial) throws Exception;
    }

    final Act scene;
    final int holdsGained;
    final Act call;

    Operation(Act scene, int holdsGained, Act call) {
        this.scene = scene;
        this.holdsGained = holdsGained;
        this.call = call;
    }

    boolean needsNoHeap() {
        return holdsGained < 0 || this == SIGNAL || this == SIGNAL_ALL || this == NOTIFY || this == NOTIFY_NOBODY;
    }
}
