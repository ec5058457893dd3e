package dev.markword.hotspot.word;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.LockState;
import dev.markword.MarkWord;
import dev.markword.hotspot.Jdks;
import dev.markword.hotspot.jvm.JvmFacts;
import dev.markword.hotspot.jvm.Task;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jol.vm.VM;

class WordLayoutTest {
    @Property(seed = "1", tries = 300)
    void theFieldsSpellTheWholeWord(@ForAll long random, @ForAll WordLayout layout) {
        long bits = random >>> (Long.SIZE - layout.size());
        String binary = layout.decode(bits).fields().stream().map(Field::binary).collect(Collectors.joining());

        assertThat(binary).hasSize(layout.size());
        assertThat(Long.parseUnsignedLong(binary, 2)).isEqualTo(bits);
    }

    @Property(seed = "2", tries = 300)
    void theLayoutOfJdk17AgreesWithTheEngine(@ForAll long bits) {
        Word word = WordLayout.BITS_64.decode(bits);
        MarkWord engine = MarkWord.of(bits);

        assertThat(word.state()).isEqualTo(engine.state());
        if (word.hasBiasPattern()) {
            assertThat(word.get(Field.Kind.THREAD)).isEqualTo(engine.threadId());
            assertThat(word.get(Field.Kind.EPOCH)).isEqualTo(engine.epoch());
        } else if (word.state() == LockState.NEUTRAL) {
            assertThat(word.get(Field.Kind.HASH)).isEqualTo(engine.hash());
            assertThat(word.get(Field.Kind.AGE)).isEqualTo(engine.age());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0x00000185, BIASABLE, thread:0x0 epoch:11 age:0000 bias:1 lock:01",
        "0x0000029d, BIASED, thread:0x1 epoch:01 age:0011 bias:1 lock:01",
        "0xffffff81, NEUTRAL, hash:0x1ffffff age:0000 bias:0 lock:01",
        "0x00c0ffe8, THIN, record:0xc0ffe8 lock:00",
        "0x00c0ffea, INFLATED, monitor:0xc0ffe8 lock:10"
    })
    void a32BitWordHasNoGap(String hex, LockState state, String fields) {
        Word word = WordLayout.BITS_32.decode(Long.decode(hex));

        assertThat(word.state()).isEqualTo(state);
        assertThat(word.split()).isEqualTo(fields);
    }

    /** The hash is 0 where the word is a pointer. */
    @ParameterizedTest
    @CsvSource({
        "17, -XX:-UseBiasedLocking, BITS_64, false, false",
        "25, -XX:-UseCompactObjectHeaders, JDK_25, true, false",
        "25, -XX:+UseCompactObjectHeaders, COMPACT, true, true"
    })
    void realWordsGiveTheRealHash(int release, String flag, WordLayout layout, boolean inThin, boolean inInflated) {
        Sample real = Jdks.release(release).run(List.of(flag), new TakeSample());

        assertThat(real.layout()).isEqualTo(layout);
        requireWord(layout.decode(real.neutral()), LockState.NEUTRAL, real.hash());
        requireWord(layout.decode(real.thin()), LockState.THIN, inThin ? real.hash() : 0);
        requireWord(layout.decode(real.inflated()), LockState.INFLATED, inInflated ? real.hash() : 0);
    }

    private static void requireWord(Word word, LockState state, int hash) {
        assertThat(word.state()).isEqualTo(state);
        assertThat(word.get(Field.Kind.HASH)).isEqualTo(hash);
    }

    private record Sample(WordLayout layout, int hash, long neutral, long thin, long inflated)
            implements Serializable {}

    private record TakeSample() implements Task<Sample> {
        @Override
        @SuppressWarnings("WaitNotInLoop") // The wait is only there to inflate.
        public Sample run() {
            WordLayout layout = JvmFacts.wordLayout();
            Object lock = new Object();
            int hash = System.identityHashCode(lock);
            long neutral = VM.current().getLong(lock, 0);
            synchronized (lock) {
                long thin = VM.current().getLong(lock, 0);
                try {
                    lock.wait(1);
                } catch (InterruptedException e) {
                    throw new IllegalStateException(e);
                }
                return new Sample(layout, hash, neutral, thin, VM.current().getLong(lock, 0));
            }
        }
    }
}
