package dev.markword.explorer.differential;

import java.util.List;

/**
 * A generated jcstress test.
 *
 * @param kinds the names of the kinds that it shares, beginning with the one that every actor uses
 */
public record Program(long seed, List<String> kinds, String source) {
    /** Outside the kit's own packages, which are not explored. */
    static final String PACKAGE = "generated";

    static String simpleName(long seed) {
        return "Seed" + Long.toUnsignedString(seed);
    }

    public String className() {
        return PACKAGE + "." + simpleName(seed);
    }

    /** Returns how to run this program alone, and its source. */
    public String reproduction() {
        return "Run it alone with -Ddifferential.first=" + seed + " -Ddifferential.programs=1\n\n" + source;
    }

    @Override
    public String toString() {
        return "seed " + seed + " " + kinds;
    }
}
