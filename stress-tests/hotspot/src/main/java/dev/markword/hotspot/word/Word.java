package dev.markword.hotspot.word;

import dev.markword.LockState;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A decoded mark word. Its fields cover every bit, most significant first. */
public record Word(WordLayout layout, long bits, LockState state, List<Field> fields) {
    /** The value of a field, or 0 if a word in this state has no such field. */
    public long get(Field.Kind kind) {
        return fields.stream()
                .filter(field -> field.kind() == kind)
                .mapToLong(Field::value)
                .findFirst()
                .orElse(0);
    }

    /** Whether the word is in the biased format, with or without an owner. */
    public boolean hasBiasPattern() {
        return state == LockState.BIASABLE || state == LockState.BIASED;
    }

    public String stateName() {
        return state.name().toLowerCase(Locale.ROOT);
    }

    public String hex() {
        return String.format("0x%0" + layout.size() / 4 + "x", bits);
    }

    /** The fields that are in use, on one line. */
    public String split() {
        return fields.stream()
                .filter(field -> field.kind() != Field.Kind.UNUSED)
                .map(Field::toString)
                .collect(Collectors.joining(" "));
    }
}
