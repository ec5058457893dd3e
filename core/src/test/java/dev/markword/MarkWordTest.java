package dev.markword;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MarkWordTest {
    @Property(seed = "1", tries = 300)
    void aNeutralWordHasItsHashAtBit8(@ForAll @IntRange int hash, @ForAll @IntRange(max = 15) int age) {
        MarkWord word = MarkWord.of((long) hash << 8 | (long) age << 3 | 0b001);
        assertThat(List.of(word.state(), word.hash(), word.age(), word.epoch(), word.threadId()))
                .isEqualTo(List.of(LockState.NEUTRAL, hash, age, 0, 0L));
    }

    @Property(seed = "2", tries = 300)
    void aBiasedWordHasItsThreadAtBit10(
            @ForAll @LongRange(min = 1, max = (1L << 54) - 1) long thread,
            @ForAll @IntRange(max = 3) int epoch,
            @ForAll @IntRange(max = 15) int age) {
        MarkWord word = MarkWord.of(thread << 10 | (long) epoch << 8 | (long) age << 3 | 0b101);
        assertThat(List.of(word.state(), word.threadId(), word.epoch(), word.age(), word.hash()))
                .isEqualTo(List.of(LockState.BIASED, thread, epoch, age, 0));
    }

    @ParameterizedTest
    @CsvSource({
        "0x1, neutral",
        "0x2a01, neutral hash=0x2a",
        "0x305, biasable epoch=3",
        "0x505, biased thread=1 epoch=1",
        "0x7f00, thin",
        "0x7f04, thin",
        "0x7f02, inflated",
        "0x7f03, marked"
    })
    void aWordExplainsItself(long bits, String meaning) {
        assertThat(MarkWord.of(bits))
                .hasToString(String.format("0x%016x (%s)", bits, meaning))
                .isEqualTo(MarkWord.of(bits))
                .isNotEqualTo(MarkWord.of(bits + 8));
    }

    @Test
    void theEngineWritesHotSpotsBits() {
        MarkWordLock lock = new MarkWordLock(Cast.newClass().build());
        assertThat(lock.markWord().bits()).isEqualTo(0b101);
        Actor.touch(lock);
        long biased = MarkWordLock.currentThreadId() << 10 | 0b101;
        assertThat(lock.hashCode()).isEqualTo(System.identityHashCode(lock));
        assertThat(lock.markWord().bits()).isEqualTo(biased);
        long hashed = (long) lock.identityHash() << 8 | 0b001;
        assertThat(lock.markWord().bits()).isEqualTo(hashed);
        assertThat(lock.call(lock::markWord).bits() & 0b11).isZero();
        assertThat(lock.markWord().bits()).isEqualTo(hashed);
    }
}
