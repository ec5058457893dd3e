package dev.markword;

import static dev.markword.Actor.eventually;
import static dev.markword.Actor.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds that are counted in the word. */
class WordHoldsTest extends Cast {
    @ParameterizedTest
    @ValueSource(ints = {1, Bits.MAX_HOLDS, Bits.MAX_HOLDS + 1, 100})
    void anyDepthKeepsTheBiasAndDoesNotShowInTheWord(int depth) {
        MarkWordLock lock = heldInItsWord(newClass().build());
        MarkWord once = lock.markWord();
        IntStream.range(1, depth).forEach(i -> lock.lock());
        assertThat(lock.getHoldCount()).isEqualTo(depth);
        assertThat(lock.markWord()).isEqualTo(once);
        assertThat(actor().get(lock::toString)).contains(Thread.currentThread().getName());
        IntStream.range(0, depth).forEach(i -> lock.unlock());
        assertThat(lock.markWord()).isEqualTo(once);
        assertThat(lock.isLocked()).isFalse();
        assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
    }

    @Test
    void aRevokerAndAWaitKeepTheCount() throws InterruptedException {
        MarkWordLock revoked = heldInItsWord(newClass().build());
        MarkWordLock waitedOn = heldInItsWord(newClass().build());
        revoked.lock();
        waitedOn.lock();
        assertThat(actor().get(() -> revoked.tryLock())).isFalse();
        assertThat(waitedOn.monitorWait(0, TimeUnit.SECONDS)).isFalse();
        assertThat(List.of(revoked.getHoldCount(), waitedOn.getHoldCount())).containsOnly(2);
        Stream.of(revoked, revoked, waitedOn, waitedOn).forEach(MarkWordLock::unlock);
        assertThat(List.of(state(revoked), state(waitedOn))).containsOnly(LockState.NEUTRAL);
    }

    @Test
    void theBiasLeavesABulkRebiasInTheNewEpochAndIsNotAnyones() {
        LockClass type = newClass().bulkRebiasThreshold(1).build();
        MarkWordLock released = heldInItsWord(type);
        MarkWordLock wanted = heldInItsWord(type);
        actor().run(() -> revokeOnce(type));
        released.unlock();
        assertThat(released.markWord().epoch()).isOne();
        assertThat(actor().get(() -> wanted.tryLock())).isFalse();
        assertThat(count(wanted, LockEvent.HELD_BIAS_MOVED)).isEqualTo(2);
        wanted.unlock();
    }

    @Test
    void afterABulkRevokeItIsThinWithNoFurtherRevocation() {
        LockClass type =
                newClass().bulkRebiasThreshold(1).bulkRevokeThreshold(1).build();
        MarkWordLock lock = heldInItsWord(type);
        actor().run(() -> revokeOnce(type));
        assertThat(state(lock)).isEqualTo(LockState.THIN);
        assertThat(actor().get(() -> lock.tryLock())).isFalse();
        assertThat(count(lock, LockEvent.REVOCATION)).isOne();
        lock.unlock();
        assertThat(state(lock)).isEqualTo(LockState.NEUTRAL);
    }

    @Test
    void aRevokerWaitsForAnOpenWindow() {
        MarkWordLock lock = heldInItsWord(newClass().build());
        LockRecord record = lock.recordPlain();
        record.openWindow(); // unlock() has polled
        Actor revoker = actor();
        Future<Boolean> taken = revoker.ask(lock::tryLock);
        eventually("it waits", () -> taken.isDone() || revoker.thread().getState() == Thread.State.TIMED_WAITING);
        lock.setWordRelease(Bits.withoutHolds(lock.wordPlain()));
        record.holdsInWords--;
        record.closeWindowRelease();
        assertThat(result(taken)).isTrue();
    }

    @Test
    void aThreadThatGoesRoundManyLocksStopsPointingItsRecordAtThem() {
        LockClass type = newClass().build();
        List<MarkWordLock> locks =
                Stream.generate(() -> new MarkWordLock(type)).limit(20).toList();
        locks.forEach(Actor::touch);
        MarkWordLock first = locks.get(0);
        assertThat(first.call(() -> Bits.holds(first.wordPlain())))
                .as("it wins the record back")
                .isZero();
        locks.forEach(Actor::touch);
        assertThat(first.call(() -> Bits.holds(first.wordPlain()))).isOne();
    }

    private static MarkWordLock heldInItsWord(LockClass type) {
        MarkWordLock lock = new MarkWordLock(type);
        new MarkWordLock(newClass().build()).run(lock::lock);
        assertThat(Bits.holds(lock.wordPlain())).isOne();
        return lock;
    }
}
