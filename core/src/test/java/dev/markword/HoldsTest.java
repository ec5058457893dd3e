package dev.markword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Hold counts, and holding many locks at once. */
class HoldsTest extends Cast {
    private static final int LOCKS = 3 * LockStack.RESIDENT;

    @Property(seed = "3", tries = 60)
    void anySequenceOfCallsKeepsEveryCount(@ForAll long seed, @ForAll boolean biasing) throws InterruptedException {
        Random random = new Random(seed);
        LockClass type = newClass()
                .biasing(biasing)
                .bulkRebiasThreshold(3)
                .bulkRevokeThreshold(12)
                .build();
        MarkWordLock[] locks = new MarkWordLock[LOCKS];
        Arrays.setAll(locks, i -> new MarkWordLock(type));
        int[] holds = new int[LOCKS];
        for (int step = 0; step < 1_000; step++) {
            int i = random.nextInt(LOCKS);
            int action = random.nextInt(100);
            if (action == 0) {
                locks[i].identityHash();
            } else if (action == 1 && holds[i] > 0) {
                locks[i].monitorWait(0, TimeUnit.SECONDS);
            } else if (action < 40 || holds[i] == 0) {
                locks[i].lock();
                holds[i]++;
            } else {
                locks[i].unlock();
                holds[i]--;
            }
            assertThat(locks[i].isLocked()).isEqualTo(holds[i] > 0);
        }
        for (int i = 0; i < LOCKS; i++) {
            for (; holds[i] > 0; holds[i]--) {
                assertThat(locks[i].getHoldCount()).isEqualTo(holds[i]);
                locks[i].unlock();
            }
        }
        assertThat(ThreadRegistry.current().stack.records())
                .allMatch(record -> record.resident && record.holdsPlain() == 0);
    }

    @Test
    void aHundredThousandHeldBiasesSurviveBothBulkOperationsAndAnyOrderOfRelease() {
        LockClass type =
                newClass().bulkRebiasThreshold(1).bulkRevokeThreshold(2).build();
        List<MarkWordLock> locks = new ArrayList<>(
                Stream.generate(() -> new MarkWordLock(type)).limit(100_000).toList());
        locks.forEach(MarkWordLock::lock);
        actor().run(() -> revokeOnce(type));
        assertThat(locks).allMatch(lock -> lock.markWord().epoch() == 1);
        actor().run(() -> revokeOnce(type));
        assertThat(locks).allMatch(lock -> state(lock) == LockState.THIN);
        Collections.shuffle(locks, new Random(4));
        locks.forEach(MarkWordLock::unlock);
        assertThat(locks).allMatch(lock -> state(lock) == LockState.NEUTRAL);
    }

    /** The count is set next to the limit, since two billion calls take too long. */
    @ParameterizedTest
    @EnumSource(names = {"BIASABLE", "NEUTRAL", "INFLATED"})
    void oneHoldTooManyIsAnErrorThatChangesNothing(Start start) throws InterruptedException {
        MarkWordLock lock = (MarkWordLock) start.newLock(this);
        assertThat(lock.tryLock()).isTrue();
        setHolds(lock, Integer.MAX_VALUE - 1);
        assertThat(lock.tryLock()).isTrue();
        assertThatThrownBy(lock::lock).isExactlyInstanceOf(Error.class).hasMessage("Maximum lock count exceeded");
        assertThatThrownBy(lock::tryLock).isExactlyInstanceOf(Error.class);
        assertThat(lock.getHoldCount()).isEqualTo(Integer.MAX_VALUE);
        setHolds(lock, 1);
        lock.unlock();
        assertThat(lock.isLocked()).isFalse();
    }

    @Test
    void scopedCallsReleaseOnAnyThrow() {
        MarkWordLock lock = new MarkWordLock();
        assertThat(lock.call(lock::getHoldCount)).isOne();
        assertThatThrownBy(() -> lock.call(() -> {
                    throw new IOException("checked");
                }))
                .isExactlyInstanceOf(IOException.class);
        assertThatThrownBy(() -> lock.run(() -> {
                    throw new LinkageError();
                }))
                .isExactlyInstanceOf(LinkageError.class);
        assertThat(lock.isLocked()).isFalse();
    }

    private static void setHolds(MarkWordLock lock, int holds) {
        if (state(lock) == LockState.INFLATED) {
            lock.monitorOwnedByCaller().setHolds(holds);
        } else {
            lock.recordHeldByCaller().setHoldsRelease(holds);
        }
    }
}
