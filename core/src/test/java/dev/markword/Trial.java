package dev.markword;

import static dev.markword.Partner.soon;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.function.BooleanSupplier;

/**
 * One {@link Operation} on a new lock. The thread that makes the trial calls {@link #attempt} under some hardship, and
 * then {@link #verify}: a call that threw has not happened, one that returned has, and everything still works.
 */
@SuppressWarnings("WaitNotInLoop") // there are no spurious wake-ups
final class Trial {
    private static final Partner onlooker = new Partner(Thread::new);

    final MarkWordLock lock;
    final Condition condition;
    final Partner partner;

    final Runnable nothing = () -> {};

    /** A critical section that a waiter joins. It makes no call, as there may be no room for one. */
    final Runnable meetPartner;

    /** What the call returned, if it returns something: true is right. */
    boolean answer = true;

    /** Set last by {@link #attempt}. */
    boolean returned;

    private final String name;
    private final Operation operation;
    private final List<MarkWordLock> others = new ArrayList<>();
    private int holds;
    private VirtualMachineError thrown;
    private boolean partnerWaits;
    private volatile boolean over;
    private volatile boolean inside;
    private volatile boolean joined;

    Trial(Footing footing, Operation operation, Partner partner) throws Exception {
        this.name = operation.name().concat(" on ").concat(footing.name());
        this.operation = operation;
        this.partner = partner;
        lock = new MarkWordLock(footing.newClass());
        condition = lock.newCondition();
        meetPartner = () -> {
            inside = true;
            while (!joined) {
                // The partner is on its way.
            }
        };
        footing.prepare(this);
        operation.scene.on(this);
    }

    void attempt() throws Exception {
        try {
            operation.call.on(this);
            returned = true;
        } catch (VirtualMachineError e) {
            thrown = e;
        }
    }

    void verify() {
        over = true;
        holds += returned ? operation.holdsGained : 0;
        check(answer, "the call's result is wrong");
        check(lock.getHoldCount() == holds, "the hold count is wrong");
        if (partnerWaits) {
            check(lock.hasQueuedThread(partner.thread) == returned, "the signal and its outcome disagree");
            condition.signal();
            lock.monitorNotify();
        }
        releaseAll();
        partner.run(() -> {
            check(lock.tryLock(), "the lock stays held");
            lock.unlock();
        });
        check(!lock.isLocked() && !lock.hasQueuedThreads(), "the lock is not idle");
        check(!lock.type.deflates || lock.markWord().state() != LockState.INFLATED, "a pin is left");
        check(!lock.type.bulkLatch.isHeld() && !ThreadRegistry.current().isHeld(), "a latch is left");
        check(
                ThreadRegistry.current().stack.records().stream()
                        .allMatch(record -> record.holds == 0 && !record.window),
                "a record is left");
    }

    @Override
    public String toString() {
        return name + (returned ? ", which returned" : ", which threw");
    }

    void leaveFree() {}

    void holdOthers(int count) {
        for (int i = 0; i < count; i++) {
            others.add(new MarkWordLock(lock.type));
            others.get(i).lock();
        }
    }

    void hold() {
        lock.lock();
        holds++;
    }

    void holdTwice() {
        hold();
        hold();
    }

    void holdAsOftenAsAWordCounts() {
        while (holds < Bits.MAX_HOLDS) {
            hold();
        }
    }

    void holdAndLosePermits() {
        hold();
        MarkWordLock another = new MarkWordLock(LockClass.builder("another").build());
        Actor.touch(another);
        another.identityHash();
    }

    void holdAndLetPartnerHash() {
        hold();
        partner.run(lock::identityHash);
    }

    void holdAgainstPartner() {
        hold();
        partner.start(() -> Actor.touch(lock));
        soon("the partner parks", () -> lock.hasQueuedThreads() && isPartnerParked());
    }

    /** The third thread tells the holder when the partner has parked. */
    void letPartnerJoinTheSection() {
        partner.start(() -> {
            soon("the section begins", () -> inside || over);
            onlooker.start(() -> {
                soon("the partner parks", () -> over || (lock.hasQueuedThreads() && isPartnerParked()));
                joined = true;
            });
            Actor.touch(lock);
        });
    }

    void holdWhilePartnerAwaits() {
        holdWhilePartner(condition::await);
    }

    void holdWhilePartnerWaits() {
        holdWhilePartner(lock::monitorWait);
    }

    void letPartnerHold() {
        letPartnerHoldUntil(() -> over);
    }

    void letPartnerHoldUntilQueuedOn() {
        letPartnerHoldUntil(() -> over || lock.hasQueuedThreads());
    }

    private void letPartnerHoldUntil(BooleanSupplier done) {
        partner.run(lock::lock);
        partner.start(() -> {
            soon("the partner may unlock", done);
            lock.unlock();
        });
    }

    private void holdWhilePartner(Actor.Step wait) {
        partner.run(lock::lock);
        partner.start(() -> {
            wait.run();
            lock.unlock();
        });
        hold();
        partnerWaits = true;
    }

    private boolean isPartnerParked() {
        return partner.thread.getState() == Thread.State.WAITING;
    }

    private void releaseAll() {
        if (holds > 0 && partner.isIdle()) {
            partner.run(() -> check(!lock.tryLock(), "there are two owners"));
        }
        for (; holds > 0; holds--) {
            lock.unlock();
        }
        others.forEach(MarkWordLock::unlock);
    }

    private void check(boolean holdsTrue, String otherwise) {
        if (!holdsTrue) {
            throw new AssertionError(otherwise + " after " + this, thrown);
        }
    }
}
