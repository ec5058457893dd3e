package dev.markword.explorer;

import dev.markword.explorer.verdict.Verdict;
import dev.markword.explorer.witness.Witness;
import org.jspecify.annotations.Nullable;

/**
 * Something that an execution showed beside, or instead of, an outcome.
 *
 * @param fails whether it fails the test, or is only a note
 * @param thrown the exception that it tells of, if there is one
 * @param need as for an {@link Outcome}, and null for a note
 */
public record Finding(
        Verdict verdict,
        Witness witness,
        boolean fails,
        @Nullable Throwable thrown,
        @Nullable Need need) {
    public Verdict.Kind kind() {
        return verdict.kind();
    }

    public String sentence() {
        return verdict.isRace() ? "a data race on " + verdict.text() : verdict.text();
    }
}
