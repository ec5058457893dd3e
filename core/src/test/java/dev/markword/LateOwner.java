package dev.markword;

/** A bias owner that has seen its permit, and runs the rest of the fast path after a revoker has been. */
enum LateOwner {
    ENTERS_UNSEEN,
    ENTERS_SEEN,
    LEAVES_SEEN;

    interface Hardship {
        void run(Actor.Step step) throws Exception;
    }

    /** Returns whether the fast path returned. */
    boolean run(Partner revoker, Hardship hardship) throws Exception {
        MarkWordLock lock = new MarkWordLock(LockClass.builder("late").build());
        Actor.touch(lock);
        LockRecord record = lock.recordPlain();
        record.publishHolds(this == ENTERS_UNSEEN ? 0 : 1);
        revoker.run(lock::identityHash);
        record.publishHolds(this == LEAVES_SEEN ? 1 : 0); // an entry runs again from its store
        boolean[] returned = {false};
        boolean[] holds = {this == LEAVES_SEEN};
        Actor.Step rest = () -> {
            if (this == LEAVES_SEEN) {
                Biasing.exit(lock, record);
                holds[0] = false;
            } else {
                holds[0] = Biasing.enter(lock, record);
            }
            returned[0] = true;
        };
        hardship.run(rest);
        boolean atOnce = returned[0];
        check(lock.getHoldCount() == (holds[0] ? 1 : 0));
        if (!atOnce && this == ENTERS_SEEN) {
            rest.run(); // it had not begun, which the revoker's verdict rules out
        }
        check(this == LEAVES_SEEN || holds[0] == (this == ENTERS_SEEN));
        revoker.run(() -> check(lock.isLocked() == holds[0]));
        if (holds[0]) {
            lock.unlock();
        }
        revoker.run(() -> Actor.touch(lock));
        check(!record.owner.isHeld() && record.holds == 0);
        return atOnce;
    }

    private void check(boolean right) {
        if (!right) {
            throw new AssertionError("the owner and the word disagree: " + this);
        }
    }
}
