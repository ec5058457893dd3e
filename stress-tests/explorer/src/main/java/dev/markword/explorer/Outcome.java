package dev.markword.explorer;

import dev.markword.explorer.witness.Witness;

/**
 * An outcome that the model allows.
 *
 * @param text as jcstress prints it
 * @param count how many executions gave it, which says nothing of how often a machine would
 */
public record Outcome(String text, long count, Witness witness) {}
