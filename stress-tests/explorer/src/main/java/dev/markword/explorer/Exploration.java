package dev.markword.explorer;

import java.time.Duration;

/** The search of one test, which can be taken up again after others have had their turn. */
public interface Exploration {
    /**
     * Searches for about this long, or until nothing is left, and returns all that has been found since the start. It
     * may take up to three seconds more to get past the first few executions, and one more to shorten the witness of a
     * failure.
     */
    Result advance(Duration slice);

    /** The same with no time to spare, and until it has tried so many executions in all, or all within its bounds. */
    Result advance(Duration slice, long executions);
}
