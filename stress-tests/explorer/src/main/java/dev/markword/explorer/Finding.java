package dev.markword.explorer;

import dev.markword.explorer.witness.Witness;

/**
 * Something that an execution showed beside, or instead of, an outcome.
 *
 * @param fails whether it fails the test, or is only a note
 */
public record Finding(Kind kind, String sentence, Witness witness, boolean fails) {
    public enum Kind {
        /** Threads wait for ever. A lost wake-up is one. */
        DEADLOCK,
        /** Threads spin for ever. */
        LIVELOCK,
        EXCEPTION,
        DATA_RACE
    }
}
