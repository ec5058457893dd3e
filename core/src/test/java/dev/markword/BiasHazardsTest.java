package dev.markword;

import static dev.markword.Actor.eventually;
import static dev.markword.Actor.result;
import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.internal.safepoint.Fencing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The races of the bias protocol, each forced: a test runs one thread's path up to the racing point, lets the other
 * thread do all its work, and then runs the rest.
 */
class BiasHazardsTest extends Cast {
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void bulkRebiasesBetweenReadingTheWordAndClaimingItNeverLeaveAnExpiredHold(int rebiases) {
        LockClass type = alwaysRebiasing();
        MarkWordLock lock = new MarkWordLock(type);
        long seen = lock.wordVolatile();
        Actor other = actor();
        other.run(() -> IntStream.range(0, rebiases).forEach(i -> revokeOnce(type)));

        assertThat(Biasing.enterSlow(lock, ThreadRegistry.current(), seen)).isTrue();
        assertThat(lock.markWord().epoch()).isEqualTo(rebiases % 4);
        assertThat(other.get(() -> lock.tryLock())).isFalse();
        lock.unlock();
    }

    @Test
    void noBiasIsTakenWhileABulkOperationIsUnderWay() {
        LockClass type = alwaysRebiasing();
        MarkWordLock lock = new MarkWordLock(type);
        Actor slow = actor();
        Actor revoker = actor();
        Actor claimer = actor();
        ThreadRecord stalled = slow.get(() -> {
            Actor.touch(new MarkWordLock(type));
            return ThreadRegistry.current();
        });
        stalled.acquire(); // the bulk operation has read the roster, and waits here
        Future<?> bulk = revoker.start(() -> revokeOnce(type));
        eventually("the bulk operation starts", () -> count(lock, LockEvent.SAFEPOINT) == 1);
        Future<?> claim = claimer.start(lock::lock);
        eventually("the claimer waits", () -> claim.isDone() || isNapping(claimer));
        assertThat(state(lock)).isEqualTo(LockState.BIASABLE);
        assertThat(state(type.newLockForCurrentThread())).isEqualTo(LockState.BIASABLE);

        stalled.release();
        result(bulk);
        result(claim);
        assertThat(lock.markWord().epoch()).isOne();
        claimer.run(lock::unlock);
    }

    @Test
    void aBiasThatWasSeenExpiredIsNotStolenOnceTheEpochHasWrapped() {
        LockClass type = alwaysRebiasing();
        MarkWordLock lock = new MarkWordLock(type);
        Actor owner = actor();
        owner.run(() -> Actor.touch(lock));
        revokeOnce(type);
        long seenExpired = lock.wordVolatile();
        IntStream.range(0, 3).forEach(i -> revokeOnce(type));
        owner.run(lock::lock);
        assertThat(lock.wordVolatile()).isEqualTo(seenExpired);

        assertThat(Biasing.enterSlow(lock, ThreadRegistry.current(), seenExpired))
                .isFalse();
        assertThat(lock.tryLock()).isFalse();
        owner.run(lock::unlock);
    }

    @Test
    void aRevokerThatABulkRebiasOvertookLeavesTheStaleBiasAlone() {
        LockClass type = newClass().bulkRebiasThreshold(1).build();
        MarkWordLock lock = biasedToCaller(type);
        long seenValid = lock.wordVolatile();
        revokeOnce(type);

        actor().run(() -> Revocation.revoke(lock, ThreadRegistry.current(), seenValid));
        assertThat(lock.wordVolatile()).isEqualTo(seenValid);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anEnteringOwnerKeepsTheLockThatARevokerSawAsHeld(boolean inflated) throws InterruptedException {
        MarkWordLock lock = biasedToCaller(newClass().build());
        LockRecord record = lock.recordPlain(); // lock() has seen the permit
        record.publishHolds(1);
        assertThat(actor().get(() -> inflated ? lock.identityHash() == 0 : lock.tryLock()))
                .isFalse();
        assertThat(state(lock)).isEqualTo(inflated ? LockState.INFLATED : LockState.THIN);

        record.setHoldsRelease(0); // so that the fast path runs again from its store, and polls
        assertThat(Biasing.enter(lock, record)).isTrue();
        assertThat(count(lock, LockEvent.ENTRY_ADOPTED)).isOne();
        lock.unlock();
        assertThat(state(lock)).isEqualTo(LockState.NEUTRAL);
    }

    @Test
    void anOwnerHalfWayOutReleasesTheLockThatARevokerSawAsHeld() {
        MarkWordLock lock = biasedToCaller(newClass().build());
        assertThat(lock.tryLock()).isTrue();
        LockRecord record = lock.recordPlain(); // unlock() has seen the permit
        Actor revoker = actor();
        Future<?> entry = revoker.start(() -> Actor.touch(lock));
        eventually("the revoker queues", lock::hasQueuedThreads);

        Biasing.exit(lock, record);
        result(entry);
        assertThat(count(lock, LockEvent.EXIT_ADOPTED)).isOne();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFormerOwnerThatRunsTheFastPathLateHarmsNobody(boolean rebiased) {
        LockClass type = rebiased ? alwaysRebiasing() : newClass().build();
        MarkWordLock lock = biasedToCaller(type);
        LockRecord record = lock.recordPlain(); // lock() has seen the permit
        Actor next = actor();
        next.run(() -> {
            revokeOnce(type);
            assertThat(List.of(lock.tryLock(), lock.tryLock())).containsOnly(true);
        });
        MarkWord held = lock.markWord();
        assertThat(held.state()).isEqualTo(rebiased ? LockState.BIASED : LockState.THIN);

        assertThat(Biasing.enter(lock, record)).isFalse();
        assertThat(lock.markWord()).isEqualTo(held);
        assertThat(lock.getHoldCount()).isZero();
        assertThat(next.get(lock::getHoldCount)).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void twoThreadsRevokeEachOtherWithoutDeadlock(boolean inBulk) throws Exception {
        int rounds = 500;
        MarkWordLock[][] locks = new MarkWordLock[2][rounds];
        for (MarkWordLock[] side : locks) {
            Arrays.setAll(
                    side,
                    i -> new MarkWordLock(
                            inBulk ? alwaysRebiasing() : newClass().build()));
        }
        CyclicBarrier together = new CyclicBarrier(2);
        List<Future<?>> sides = new ArrayList<>();
        for (int side : new int[] {0, 1}) {
            sides.add(actor().start(() -> {
                for (int i = 0; i < rounds; i++) {
                    Actor.touch(locks[side][i]);
                    Actor.touch(new MarkWordLock(locks[1 - side][i].lockClass())); // on both rosters
                    together.await();
                    Actor.touch(locks[1 - side][i]);
                }
            }));
        }
        sides.forEach(Actor::result);
        assertThat(Stream.of(locks).flatMap(Stream::of))
                .allMatch(lock -> state(lock) == LockState.NEUTRAL)
                .allMatch(lock -> count(lock, inBulk ? LockEvent.BULK_REBIAS : LockEvent.HANDSHAKE) == 1);
    }

    @Test
    void anIdleForeignBiasIsNotLockedAndYieldsToTryLock() {
        MarkWordLock lock = new MarkWordLock(newClass().build());
        Actor owner = actor();
        owner.run(lock::lock);
        assertThat(lock.isLocked()).isTrue();
        owner.run(lock::unlock);
        assertThat(lock.isLocked()).isFalse();
        assertThat(state(lock)).as("queries leave the bias").isEqualTo(LockState.BIASED);
        assertThat(lock.tryLock()).isTrue();
        assertThat(count(lock, LockEvent.HEAVY_BARRIER)).isEqualTo(Fencing.FENCED ? 0 : 1);
        lock.unlock();
    }

    @Test
    void anOwnerThatWasStoppedForAnotherLockKeepsItsBiasAndRegainsTheFastPath() {
        MarkWordLock kept = biasedToCaller(newClass().build());
        MarkWordLock revoked = biasedToCaller(kept.lockClass());
        LockRecord record = kept.recordPlain();
        actor().run(() -> Actor.touch(revoked));
        assertThat(record.poll()).isFalse();

        Actor.touch(kept);
        assertThat(record.poll()).isTrue();
        assertThat(state(kept)).isEqualTo(LockState.BIASED);
        assertThat(Biasing.enter(revoked, record))
                .as("the permit is not for the revoked lock")
                .isFalse();
    }

    @Test
    void aHashThatLooksLikeTheCallersIdIsNoBias() {
        ThreadRecord self = ThreadRegistry.current();
        assertThat(self.owns(self.biasedWord(Bits.BIASABLE), Bits.BIASABLE)).isTrue();
        assertThat(self.owns(self.biasedWord(Bits.NEUTRAL), Bits.NEUTRAL)).isFalse();
    }

    @Test
    void aBulkOperationReachesMoreThreadsThanTheRosterLists() {
        LockClass type = alwaysRebiasing();
        List<MarkWordLock> held = new ArrayList<>();
        for (int i = 0; i < Roster.CAPACITY + 5; i++) {
            held.add(new MarkWordLock(type));
            actor().run(held.get(i)::lock);
        }
        revokeOnce(type);
        assertThat(held).allMatch(lock -> lock.markWord().epoch() == 1 && lock.isLocked());
    }

    @Test
    void aBulkOperationOfACrowdedClassLeavesBystandersAlone() {
        LockClass type = alwaysRebiasing();
        LockClass other = newClass().build();
        for (int i = 0; i <= Roster.CAPACITY; i++) {
            actor().run(new MarkWordLock(type)::lock);
        }
        Actor bystander = actor();
        bystander.run(new MarkWordLock(other)::lock);
        assertThat(type.roster.snapshot())
                .hasSizeGreaterThan(Roster.CAPACITY)
                .noneMatch(record -> record.thread() == bystander.thread());
    }

    private static boolean isNapping(Actor actor) {
        return actor.thread().getState() == Thread.State.TIMED_WAITING;
    }

    private static MarkWordLock biasedToCaller(LockClass type) {
        MarkWordLock lock = new MarkWordLock(type);
        Actor.touch(lock);
        return lock;
    }
}
