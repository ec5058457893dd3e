package dev.markword;

/** What the low bits of a {@link MarkWord} say. */
public enum LockState {
    /** Free, and the first thread to lock it takes the bias. */
    BIASABLE,
    /** Biased to one thread. The word does not say whether that thread holds it, or whether the bias has expired. */
    BIASED,
    /** Free and not biased. It may carry an identity hash. */
    NEUTRAL,
    /** Held without contention. The word names the holder's lock record. */
    THIN,
    /** The word names a monitor, which may be held or free. */
    INFLATED,
    /** The garbage collector's pattern. The engine decodes it and never produces it. */
    MARKED
}
