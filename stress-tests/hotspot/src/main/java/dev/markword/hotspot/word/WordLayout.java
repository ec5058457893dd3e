package dev.markword.hotspot.word;

import static dev.markword.hotspot.word.Field.Kind.AGE;
import static dev.markword.hotspot.word.Field.Kind.BIAS;
import static dev.markword.hotspot.word.Field.Kind.CLASS;
import static dev.markword.hotspot.word.Field.Kind.EPOCH;
import static dev.markword.hotspot.word.Field.Kind.FORWARDING;
import static dev.markword.hotspot.word.Field.Kind.HASH;
import static dev.markword.hotspot.word.Field.Kind.LOCK;
import static dev.markword.hotspot.word.Field.Kind.MONITOR;
import static dev.markword.hotspot.word.Field.Kind.RECORD;
import static dev.markword.hotspot.word.Field.Kind.SELF_FORWARDED;
import static dev.markword.hotspot.word.Field.Kind.THREAD;
import static dev.markword.hotspot.word.Field.Kind.UNUSED;

import dev.markword.LockState;
import dev.markword.hotspot.InvalidInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The ways in which HotSpot has divided the mark word. It is decoded here rather than by JOL 0.17,
 * which takes every thin word for a pointer: on JDK 25 a thin word keeps its hash and age in place.
 */
public enum WordLayout {
    BITS_64("64", "64-bit, JDK 17 and the engine", 64),
    BITS_32("32", "32-bit, JDK 17", 32),
    JDK_25("jdk25", "64-bit, JDK 25", 64),
    COMPACT("compact", "64-bit, JDK 25 with compact headers", 64);

    private static final int LOCK_BITS = 2;

    private final String id;
    private final String title;
    private final int size;

    WordLayout(String id, String title, int size) {
        this.id = id;
        this.title = title;
        this.size = size;
    }

    /** The layout with this name on the command line. */
    public static WordLayout named(String id) {
        return Arrays.stream(values())
                .filter(layout -> layout.id.equalsIgnoreCase(id))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("there is no layout '" + id + "'; use one of "
                        + String.join(
                                ", ",
                                Arrays.stream(values()).map(layout -> layout.id).toList())));
    }

    public String title() {
        return title;
    }

    /** The bits in a word. */
    public int size() {
        return size;
    }

    public boolean fits(long bits) {
        return Long.SIZE - Long.numberOfLeadingZeros(bits) <= size;
    }

    public Word decode(long bits) {
        LockState state = stateOf(bits);
        Cutter word = new Cutter(bits).take(LOCK, LOCK_BITS);
        List<Field> fields = switch (state) {
            case BIASABLE, BIASED -> withAge(word).take(EPOCH, 2).rest(THREAD, size);
            case NEUTRAL -> header(word);
            case THIN -> canBias() ? word.rest(RECORD, size) : header(word);
            // Compact headers cannot give up the class, so monitors are found through a table.
            case INFLATED -> this == COMPACT ? header(word) : word.rest(MONITOR, size);
            case MARKED -> word.rest(FORWARDING, size);
        };
        return new Word(this, bits, state, fields);
    }

    /** Whether it is of the time of biased locking, when a thin word was a pointer. */
    public boolean canBias() {
        return this == BITS_64 || this == BITS_32;
    }

    private LockState stateOf(long bits) {
        int threadShift = this == BITS_32 ? 9 : 10;
        return switch ((int) bits & 0b11) {
            case 0b00 -> LockState.THIN;
            case 0b10 -> LockState.INFLATED;
            case 0b11 -> LockState.MARKED;
            default -> {
                if (!canBias() || (bits & 0b100) == 0) {
                    yield LockState.NEUTRAL;
                }
                yield bits >>> threadShift == 0 ? LockState.BIASABLE : LockState.BIASED;
            }
        };
    }

    private Cutter withAge(Cutter word) {
        return switch (this) {
            case BITS_32 -> word.take(BIAS, 1).take(AGE, 4);
            case BITS_64 -> word.take(BIAS, 1).take(AGE, 4).take(UNUSED, 1);
            case JDK_25, COMPACT -> word.take(SELF_FORWARDED, 1).take(AGE, 4).take(UNUSED, 4);
        };
    }

    private List<Field> header(Cutter word) {
        return switch (this) {
            case BITS_32 -> withAge(word).rest(HASH, size);
            case BITS_64, JDK_25 -> withAge(word).take(HASH, 31).rest(UNUSED, size);
            case COMPACT -> withAge(word).take(HASH, 31).rest(CLASS, size);
        };
    }

    /** Cuts fields off a word from bit 0 upwards, and lists them from the top down. */
    private static final class Cutter {
        private final long bits;
        private final List<Field> fields = new ArrayList<>();
        private int shift;

        Cutter(long bits) {
            this.bits = bits;
        }

        Cutter take(Field.Kind kind, int width) {
            fields.add(0, new Field(kind, shift, width, (bits >>> shift) & ((1L << width) - 1)));
            shift += width;
            return this;
        }

        List<Field> rest(Field.Kind kind, int size) {
            return List.copyOf(take(kind, size - shift).fields);
        }
    }
}
