package dev.markword.explorer;

import dev.markword.explorer.witness.Witness;
import org.jspecify.annotations.Nullable;

/**
 * An outcome that the model allows.
 *
 * @param text as jcstress prints it
 * @param count how many executions gave it, which says nothing of how often a machine would
 * @param need null if it is not known, as with an ordering weakened
 */
public record Outcome(
        String text, long count, Witness witness, @Nullable Need need) {}
