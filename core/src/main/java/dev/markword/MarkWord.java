package dev.markword;

import org.jspecify.annotations.Nullable;

/**
 * A mark word in the 64-bit layout of JDK 17, as an immutable value.
 *
 * <pre>
 * neutral    unused:25  hash:31    unused:1  age:4  0  01
 * biased     thread:54  epoch:2    unused:1  age:4  1  01     (thread 0: biasable)
 * thin       lock record:62                            00
 * inflated   monitor:62                                10
 * marked                                               11
 * </pre>
 *
 * <p>A field that the state does not have reads as zero. In the engine's words a serial number stands for each thread,
 * lock record and monitor, and the age is zero.
 */
public final class MarkWord {
    private final long bits;

    private MarkWord(long bits) {
        this.bits = bits;
    }

    /** Decodes any 64 bits. */
    public static MarkWord of(long bits) {
        return new MarkWord(bits);
    }

    /** Returns the raw word. */
    public long bits() {
        return bits;
    }

    /** Returns the state that the word shows. An expired bias reads as biased until something touches the lock. */
    public LockState state() {
        if (Bits.hasBiasPattern(bits)) {
            return Bits.threadId(bits) == 0 ? LockState.BIASABLE : LockState.BIASED;
        }
        if (Bits.isNeutral(bits)) {
            return LockState.NEUTRAL;
        }
        if (Bits.isThin(bits)) {
            return LockState.THIN;
        }
        return Bits.isInflated(bits) ? LockState.INFLATED : LockState.MARKED;
    }

    /** Returns the epoch of a biasable or biased word, 0 to 3. */
    public int epoch() {
        return Bits.hasBiasPattern(bits) ? Bits.epoch(bits) : 0;
    }

    /** Returns the thread field of a biased word; see {@link MarkWordLock#currentThreadId()}. */
    public long threadId() {
        return Bits.hasBiasPattern(bits) ? Bits.threadId(bits) : 0;
    }

    /** Returns the identity hash in a neutral word, or zero if it has none. */
    public int hash() {
        return Bits.isNeutral(bits) ? Bits.hash(bits) : 0;
    }

    /** Returns the collector's age field of a neutral, biasable or biased word. */
    public int age() {
        return Bits.isNeutral(bits) || Bits.hasBiasPattern(bits) ? Bits.age(bits) : 0;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MarkWord word && word.bits == bits;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(bits);
    }

    /** Returns the bits and their meaning, such as {@code 0x0000000000000505 (biased thread=1 epoch=1)}. */
    @Override
    public String toString() {
        return String.format("0x%016x (%s)", bits, meaning());
    }

    private String meaning() {
        return switch (state()) {
            case BIASABLE -> "biasable epoch=" + epoch();
            case BIASED -> "biased thread=" + threadId() + " epoch=" + epoch();
            case NEUTRAL -> hash() == 0 ? "neutral" : "neutral hash=0x" + Integer.toHexString(hash());
            case THIN -> "thin";
            case INFLATED -> "inflated";
            case MARKED -> "marked";
        };
    }
}
