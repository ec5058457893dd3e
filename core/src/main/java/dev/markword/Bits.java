package dev.markword;

/** The layout of HotSpot's 64-bit mark word. The state table stands on {@code MarkWordLock.word}. */
final class Bits {
    /** A free word with no bias and no hash. */
    static final long NEUTRAL = 0b001;

    /** A biased word with no thread, in epoch 0. */
    static final long BIASABLE = 0b101;

    /** A thin word without a record: a thread is replacing the record by a monitor. */
    static final long INFLATING = 0;

    /** No word has these bits, whatever else is or-ed in. */
    static final long NO_WORD = -1;

    static final int MAX_HASH = Integer.MAX_VALUE;

    /** One hold, in a biased word. See {@link WordHolds}. The count stands where HotSpot has the age and a spare bit. */
    static final long HOLD = 1 << 3;

    static final int MAX_HOLDS = 31;

    private static final long HOLDS_MASK = MAX_HOLDS * HOLD;
    private static final long LOCK_MASK = 0b11;
    private static final long BIAS_MASK = 0b111;
    private static final long THIN_TAG = 0b00;
    private static final long MONITOR_TAG = 0b10;
    private static final int ALIGNMENT_SHIFT = 3;
    private static final int AGE_SHIFT = 3;
    private static final int AGE_MASK = 0b1111;
    private static final int HASH_SHIFT = 8;
    private static final int EPOCH_SHIFT = 8;
    private static final int EPOCH_MASK = 0b11;
    private static final int THREAD_SHIFT = 10;

    private Bits() {}

    /** True for biasable words too. */
    static boolean hasBiasPattern(long word) {
        return (word & BIAS_MASK) == BIASABLE;
    }

    static boolean isNeutral(long word) {
        return (word & BIAS_MASK) == NEUTRAL;
    }

    static boolean isThin(long word) {
        return (word & LOCK_MASK) == THIN_TAG;
    }

    static boolean isInflated(long word) {
        return (word & LOCK_MASK) == MONITOR_TAG;
    }

    /** The holds that a word counts itself: none, unless it is biased. */
    static int holds(long word) {
        return hasBiasPattern(word) ? (int) ((word & HOLDS_MASK) / HOLD) : 0;
    }

    static long withoutHolds(long biasedWord) {
        return biasedWord & ~HOLDS_MASK;
    }

    static long threadId(long word) {
        return word >>> THREAD_SHIFT;
    }

    /** The thread field alone: or it with a prototype to get a biased word. */
    static long threadField(long threadId) {
        return threadId << THREAD_SHIFT;
    }

    static int epoch(long word) {
        return (int) (word >>> EPOCH_SHIFT) & EPOCH_MASK;
    }

    static long nextPrototype(long prototype) {
        return BIASABLE | (long) ((epoch(prototype) + 1) & EPOCH_MASK) << EPOCH_SHIFT;
    }

    static int age(long word) {
        return (int) (word >>> AGE_SHIFT) & AGE_MASK;
    }

    /** Zero means that there is no hash yet. */
    static int hash(long neutral) {
        return (int) (neutral >>> HASH_SHIFT) & MAX_HASH;
    }

    static long withHash(long unhashed, int hash) {
        return unhashed | (long) hash << HASH_SHIFT;
    }

    /** Java has no addresses, so a serial number stands where HotSpot has an aligned pointer. */
    static long thin(long serial) {
        return serial << ALIGNMENT_SHIFT | THIN_TAG;
    }

    static long inflated(long serial) {
        return serial << ALIGNMENT_SHIFT | MONITOR_TAG;
    }
}
