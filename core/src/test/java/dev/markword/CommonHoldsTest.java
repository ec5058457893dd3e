package dev.markword;

import static dev.markword.Actor.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CommonHoldsTest extends Cast {
    private final LockClass thin = newClass().biasing(false).build();

    @Test
    void aThousandThinHoldsAllocateNothing() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        List<MarkWordLock> locks = newLocks(1_000);
        Runnable round = () -> {
            locks.forEach(MarkWordLock::lock);
            locks.forEach(MarkWordLock::unlock);
        };
        round.run();
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 100; i++) {
            round.run();
        }
        assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(100L * locks.size());
    }

    @Test
    void holdingOneLockOnTheRecordIsNotHoldingAnother() {
        Actor owner = actor();
        List<MarkWordLock> locks = holdOnCommonRecord(owner, 2);
        MarkWordLock released = locks.get(0);
        owner.run(released::unlock);
        owner.run(() -> {
            assertThat(released.isHeldByCurrentThread()).isFalse();
            assertThatThrownBy(released::unlock).isInstanceOf(IllegalMonitorStateException.class);
        });
        assertThatThrownBy(locks.get(1)::unlock).isInstanceOf(IllegalMonitorStateException.class);
        assertThat(locks.stream().map(MarkWordLock::isLocked)).containsExactly(false, true);
        assertThat(locks.get(1).toString()).contains(owner.thread().getName());
    }

    @ParameterizedTest(name = "inflated first: {0}")
    @ValueSource(booleans = {false, true})
    void aSecondHoldMovesTheLockToARecordOfItsOwn(boolean inflated) {
        Actor owner = actor();
        List<MarkWordLock> locks = holdOnCommonRecord(owner, 2);
        MarkWordLock lock = locks.get(0);
        Future<?> rival = actor().start(inflated ? () -> Actor.touch(lock) : () -> {});
        eventually("the rival queues", () -> lock.hasQueuedThreads() == inflated);
        owner.run(lock::lock);
        assertThat(state(lock)).isEqualTo(inflated ? LockState.INFLATED : LockState.THIN);
        assertThat(owner.get(() -> List.of(lock.getHoldCount(), locks.get(1).getHoldCount())))
                .containsExactly(2, 1);
        owner.run(lock::unlock);
        assertThat(lock.tryLock()).isFalse();
        owner.run(lock::unlock);
        Actor.result(rival);
        owner.run(locks.get(1)::unlock);
        assertThat(locks).noneMatch(MarkWordLock::isLocked);
        assertThat(owner.get(() -> ThreadRegistry.current().stack.hasCommonHolds()))
                .isFalse();
    }

    @Test
    void aHashedLockKeepsItsHash() {
        Actor owner = actor();
        holdOnCommonRecord(owner, 1);
        MarkWordLock lock = new MarkWordLock(thin);
        owner.run(() -> Actor.touch(lock));
        int hash = lock.identityHash();
        owner.run(() -> Actor.touch(lock));
        assertThat(lock.identityHash()).isEqualTo(hash);
    }

    @Test
    void aLockGoesBackToAResidentRecordOnceTheOthersAreReleased() {
        Actor owner = actor();
        MarkWordLock lock = holdOnCommonRecord(owner, 1).get(0);
        owner.run(lock::unlock);
        owner.run(lock::lock);
        assertThat(lock.recordPlain().common).isFalse();
    }

    @Test
    void aThreadThatEndsKeepsWhatItHeldFromThoseThatFollow() {
        Actor owner = actor();
        MarkWordLock lock = holdOnCommonRecord(owner, 1).get(0);
        owner.close();
        awaitRetirement(owner);
        assertThat(lock.toString()).contains(owner.thread().getName() + "]");
        assertThat(actor().get(() -> lock.tryLock())).isFalse();
    }

    @Test
    void anIdleLockDoesNotKeepTheThreadThatHeldIt() {
        Actor owner = new Actor();
        MarkWordLock lock = holdOnCommonRecord(owner, 1).get(0);
        owner.run(lock::unlock);
        owner.close();
        awaitRetirement(owner);
        WeakReference<Thread> thread = new WeakReference<>(owner.thread());
        owner = null;
        eventually("the thread is collected", () -> {
            System.gc();
            return thread.get() == null;
        });
        assertThat(lock.isLocked()).isFalse();
    }

    /** The owner holds these and no others afterwards. */
    private List<MarkWordLock> holdOnCommonRecord(Actor owner, int count) {
        List<MarkWordLock> others = newLocks(LockStack.RESIDENT);
        List<MarkWordLock> locks = newLocks(count);
        owner.run(() -> {
            others.forEach(MarkWordLock::lock);
            locks.forEach(MarkWordLock::lock);
            others.forEach(MarkWordLock::unlock);
        });
        assertThat(locks).allMatch(lock -> lock.recordPlain().common);
        return locks;
    }

    private List<MarkWordLock> newLocks(int count) {
        return Stream.generate(() -> new MarkWordLock(thin)).limit(count).toList();
    }
}
