package dev.markword.weaver.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class QuickEntryTest {
    /** {@code tryLock}, to which it falls back if the engine's method is renamed, would revoke the bias and succeed. */
    @Test
    void itTakesItsOwnBiasAndLeavesAnothersAlone() {
        MarkWordLock lock = new MarkWordLock(LockClass.builder("quick").build());
        lock.run(() -> {});
        assertThat(QuickEntry.tryEnter(lock)).isTrue();
        lock.unlock();

        assertThat(CompletableFuture.supplyAsync(() -> QuickEntry.tryEnter(lock), task -> new Thread(task).start())
                        .join())
                .isFalse();
        assertThat(lock.lockClass().statistics().revocations()).isZero();
    }
}
