package dev.markword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ThinExitByStoreTest extends Cast {
    @Test
    void eachStopDoublesTheExitsThatEarnTheNext() {
        MarkWordLock lock = new MarkWordLock(
                newClass().biasing(false).thinExitThreshold(100).build());
        Actor holder = actor();
        assertThat(IntStream.of(50, 60, 50, 50, 150, 100).mapToLong(exits -> stopsAfter(exits, lock, holder)))
                .containsExactly(0L, 1L, 1L, 2L, 2L, 3L);
    }

    @Test
    void aClassThatOptsOutNeverStopsAHolderThatHasEarnedItElsewhere() {
        LockClass.Builder thin = newClass().biasing(false);
        Actor holder = actor();
        holder.run(() -> Actor.touch(new MarkWordLock(thin.thinExitThreshold(0).build())));
        MarkWordLock lock =
                new MarkWordLock(thin.thinExitThreshold(Integer.MAX_VALUE).build());
        assertThat(stopsAfter(10, lock, holder)).isZero();
    }

    @Test
    void aNegativeThresholdIsRefusedByName() {
        assertThatThrownBy(() -> newClass().thinExitThreshold(-1)).hasMessageContaining("thinExitThreshold is -1");
    }

    /** Inflates the lock under the holder, and returns how many stops its class has counted by then. */
    private static long stopsAfter(int exits, MarkWordLock lock, Actor holder) {
        holder.run(() -> IntStream.range(0, exits).forEach(i -> Actor.touch(lock)));
        holder.run(lock::lock);
        lock.identityHash();
        assertThat(state(lock)).isEqualTo(LockState.INFLATED);
        holder.run(lock::unlock);
        assertThat(state(lock)).isEqualTo(LockState.NEUTRAL);
        return count(lock, LockEvent.HANDSHAKE);
    }
}
