package dev.markword;

import static dev.markword.Actor.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Thin locks that a thread takes while all its resident records are in use. */
class OverflowRecordTest extends Cast {
    private final LockClass thin = newClass().biasing(false).build();

    @Test
    void holdingOneLockIsNotHoldingAnother() {
        Actor owner = actor();
        List<MarkWordLock> locks = holdOnOverflowRecords(owner, 2);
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
    void aSecondHoldCounts(boolean inflated) {
        Actor owner = actor();
        List<MarkWordLock> locks = holdOnOverflowRecords(owner, 2);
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
        assertThat(owner.get(() -> ThreadRegistry.current().stack.records())).allMatch(record -> record.resident);
    }

    @Test
    void aHashedLockKeepsItsHash() {
        Actor owner = actor();
        owner.run(() -> newLocks(LockStack.RESIDENT).forEach(MarkWordLock::lock));
        MarkWordLock lock = new MarkWordLock(thin);
        owner.run(() -> Actor.touch(lock));
        int hash = lock.identityHash();
        owner.run(() -> Actor.touch(lock));
        assertThat(lock.identityHash()).isEqualTo(hash);
    }

    @Test
    void aLockGoesBackToAResidentRecordOnceTheOthersAreReleased() {
        Actor owner = actor();
        MarkWordLock lock = holdOnOverflowRecords(owner, 1).get(0);
        owner.run(lock::unlock);
        owner.run(lock::lock);
        assertThat(lock.recordPlain().resident).isTrue();
    }

    @Test
    void aThreadThatEndsKeepsWhatItHeldFromThoseThatFollow() {
        Actor owner = actor();
        MarkWordLock lock = holdOnOverflowRecords(owner, 1).get(0);
        owner.close();
        awaitRetirement(owner);
        assertThat(lock.toString()).contains(owner.thread().getName() + "]");
        assertThat(actor().get(() -> lock.tryLock())).isFalse();
    }

    @Test
    void anIdleLockDoesNotKeepTheThreadThatHeldIt() {
        Actor owner = new Actor();
        MarkWordLock lock = holdOnOverflowRecords(owner, 1).get(0);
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
    private List<MarkWordLock> holdOnOverflowRecords(Actor owner, int count) {
        List<MarkWordLock> others = newLocks(LockStack.RESIDENT);
        List<MarkWordLock> locks = newLocks(count);
        owner.run(() -> {
            others.forEach(MarkWordLock::lock);
            locks.forEach(MarkWordLock::lock);
            others.forEach(MarkWordLock::unlock);
        });
        assertThat(locks).noneMatch(lock -> lock.recordPlain().resident);
        return locks;
    }

    private List<MarkWordLock> newLocks(int count) {
        return Stream.generate(() -> new MarkWordLock(thin)).limit(count).toList();
    }
}
