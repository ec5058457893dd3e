package dev.markword.explorer.witness;

import java.util.List;

/**
 * One execution that gives an outcome or a finding.
 *
 * @param token repeats it exactly
 * @param steps those on what threads share, in an order that makes as few reads as possible stale
 * @param explanation names the pair of accesses that nothing orders, if the execution needs one
 */
public record Witness(String token, List<Step> steps, String explanation) {
    public Witness {
        steps = List.copyOf(steps);
    }
}
