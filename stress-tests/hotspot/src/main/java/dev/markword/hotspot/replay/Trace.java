package dev.markword.hotspot.replay;

import dev.markword.hotspot.word.Field;
import dev.markword.hotspot.word.Word;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What a replay saw.
 *
 * @param threads the scenario's name for each value of a biased word's thread field
 */
public record Trace(Platform platform, Map<Long, String> threads, List<Observation> observations)
        implements Serializable {
    /** The lines of the {@code .trace} format. */
    public List<String> lines() {
        return observations.stream().map(this::line).toList();
    }

    public String line(Observation seen) {
        return seen.step() + seen.phase().suffix() + " -> "
                + state(decode(seen.after().word()));
    }

    public Word decode(long bits) {
        return platform.layout().decode(bits);
    }

    /** The thread that a word is biased to. */
    public String owner(Word word) {
        long id = word.get(Field.Kind.THREAD);
        return threads.getOrDefault(id, "0x" + Long.toHexString(id));
    }

    private String state(Word word) {
        return switch (word.state()) {
            case BIASABLE -> "biasable epoch=" + word.get(Field.Kind.EPOCH);
            case BIASED -> "biased " + owner(word) + " epoch=" + word.get(Field.Kind.EPOCH);
            case NEUTRAL -> word.get(Field.Kind.HASH) == 0 ? "neutral" : "neutral hashed";
            case THIN, INFLATED, MARKED -> word.stateName();
        };
    }
}
