package dev.markword;

import dev.markword.internal.monitor.SpinRange;
import org.jspecify.annotations.Nullable;

/** How long a thread spins on a held monitor, or for a signal, before it parks. One spin is one pause instruction. */
public final class SpinPolicy {
    private static final SpinPolicy ADAPTIVE = new SpinPolicy(128, 2048);

    private final int fewest;
    private final int most;

    private SpinPolicy(int fewest, int most) {
        this.fewest = fewest;
        this.most = most;
    }

    /** The default: a monitor spins longer after a spin that paid off, and shorter after one that did not. */
    public static SpinPolicy adaptive() {
        return ADAPTIVE;
    }

    /**
     * Always spins up to the same count.
     *
     * @throws IllegalArgumentException if {@code spins} is negative
     */
    public static SpinPolicy fixed(int spins) {
        if (spins < 0) {
            throw new IllegalArgumentException("spins is " + spins + ", but must be 0 or more");
        }
        return new SpinPolicy(spins, spins);
    }

    /** Parks at once. */
    public static SpinPolicy none() {
        return fixed(0);
    }

    SpinRange newRange() {
        return new SpinRange(fewest, most);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof SpinPolicy policy && policy.fewest == fewest && policy.most == most;
    }

    @Override
    public int hashCode() {
        return 31 * fewest + most;
    }

    @Override
    public String toString() {
        if (fewest != most) {
            return "adaptive";
        }
        return most == 0 ? "none" : "fixed(" + most + ")";
    }
}
