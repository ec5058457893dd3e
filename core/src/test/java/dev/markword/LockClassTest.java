package dev.markword;

import static dev.markword.Actor.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LockClassTest extends Cast {
    @Test
    void aLockForTheCurrentThreadStartsAsIfItHadBeenUsedOnce() {
        LockClass type = alwaysRebiasing();
        MarkWordLock lock = type.newLockForCurrentThread();
        assertThat(lock.markWord().threadId()).isEqualTo(MarkWordLock.currentThreadId());
        assertThat(lock.isLocked()).isFalse();
        lock.run(() -> {
            actor().run(() -> revokeOnce(type));
            assertThat(lock.markWord().epoch())
                    .as("its thread is on the roster")
                    .isOne();
            assertThat(actor().get(() -> lock.tryLock())).isFalse();
        });

        MarkWordLock thin = newClass().biasing(false).build().newLockForCurrentThread();
        assertThat(actor().get(() -> thin.call(() -> state(thin)))).isEqualTo(LockState.THIN);
    }

    @Test
    void aBadValueIsRefusedWithItsName() {
        Duration negative = Duration.ofNanos(-1);
        Map<String, Runnable> mistakes = Map.of(
                "name is blank", () -> LockClass.builder(" "),
                "bulkRebiasThreshold is 0", () -> newClass().bulkRebiasThreshold(0),
                "bulkRevokeThreshold is -1", () -> newClass().bulkRevokeThreshold(-1),
                "above bulkRevokeThreshold",
                        () -> newClass().bulkRevokeThreshold(19).build(),
                "decayTime", () -> newClass().decayTime(negative),
                "startupDelay", () -> newClass().startupDelay(negative),
                "spins is -1", () -> SpinPolicy.fixed(-1));
        mistakes.forEach((name, mistake) -> assertThatThrownBy(mistake::run)
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(name));
        assertThatThrownBy(() -> newClass().queuePolicy(null)).hasMessage("queuePolicy");
        assertThatThrownBy(() -> newClass().spinPolicy(null)).hasMessage("spinPolicy");
    }

    @Test
    void aJavaClassHasOneLockClass() {
        assertThat(LockClass.of(String.class)).isSameAs(LockClass.of(String.class));
        assertThat(LockClass.of(Integer.class).name()).isEqualTo("java.lang.Integer");
    }

    @Test
    void revocation20RebiasesAndRevocation40EndsBiasing() {
        LockClass type = newClass().build();
        for (int revocation = 1; revocation <= 40; revocation++) {
            revokeOnce(type);
            assertThat(type.prototype().bits()).isEqualTo(revocation < 20 ? 0x005 : revocation < 40 ? 0x105 : 0x001);
        }
        revokeOnce(type);
        LockStatistics statistics = type.statistics();
        assertThat(List.of(statistics.revocations(), statistics.bulkRebiases(), statistics.bulkRevocations()))
                .containsExactly(40L, 1L, 1L);
        assertThat(statistics.count(LockEvent.SELF_REVOCATION)).isEqualTo(40);
        assertThat(statistics.toString()).contains("revocation=40").doesNotContain("deflation");
    }

    @Test
    void aCountBetweenTheThresholdsDecays() throws InterruptedException {
        LockClass type = newClass()
                .bulkRebiasThreshold(2)
                .bulkRevokeThreshold(3)
                .decayTime(Duration.ofMillis(1))
                .build();
        for (int revocation = 1; revocation <= 6; revocation++) {
            revokeOnce(type);
            Thread.sleep(2);
            assertThat(type.prototype().epoch()).isEqualTo(revocation / 2);
        }
        assertThat(type.statistics().count(LockEvent.DECAY)).isEqualTo(2);
        assertThat(type.statistics().bulkRevocations()).isZero();
    }

    @Test
    void locksMadeDuringTheStartupDelayNeverBias() {
        Duration forever = Duration.ofSeconds(Long.MAX_VALUE);
        MarkWordLock early = new MarkWordLock(newClass().startupDelay(forever).build());
        assertThat(early.call(() -> state(early))).isEqualTo(LockState.THIN);

        LockClass type = newClass().startupDelay(Duration.ofMillis(5)).build();
        eventually("biasing starts", () -> state(new MarkWordLock(type)) == LockState.BIASABLE);
    }

    @Test
    void heavyMonitorsOnlyInflatesAtOnce() {
        MarkWordLock lock = new MarkWordLock(newClass().heavyMonitorsOnly(true).build());
        assertThat(lock.call(() -> state(lock))).isEqualTo(LockState.INFLATED);
        assertThat(state(lock)).isEqualTo(LockState.NEUTRAL);
        LockStatistics statistics = lock.lockClass().statistics();
        assertThat(List.of(statistics.inflations(), statistics.deflations())).containsExactly(1L, 1L);
    }

    @Test
    void theBiasedPathCountsNothing() {
        MarkWordLock lock = new MarkWordLock(newClass().build());
        for (int i = 0; i < 100; i++) {
            lock.run(() -> Actor.touch(lock));
        }
        assertThat(lock.lockClass().statistics()).hasToString("{bias_acquired=1}");
    }
}
