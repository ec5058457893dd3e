package dev.markword.explorer;

import dev.markword.explorer.model.Model;

/**
 * The strongest model under which an outcome or a finding has been seen.
 *
 * @param isLeast whether no stronger one has it, as their searches have ended
 */
public record Need(Model model, boolean isLeast) {}
