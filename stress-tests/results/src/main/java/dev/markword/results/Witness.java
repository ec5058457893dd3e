package dev.markword.results;

import java.io.Serializable;
import java.util.List;

/**
 * One execution under the memory model, and what it shows.
 *
 * @param outcome the id of the outcome that it gives, or empty if it shows a finding
 * @param finding such as {@code "deadlock"} or {@code "data race"}, or empty
 * @param fails whether it fails its test
 * @param explanation what happened, or which two accesses nothing orders
 * @param token what {@code --replay} takes
 * @param replay the shell command that repeats it
 */
public record Witness(
        String outcome,
        String finding,
        boolean fails,
        String explanation,
        String token,
        String replay,
        List<Step> steps)
        implements Serializable {
    /**
     * One thing that one thread did.
     *
     * @param source a file and a line
     * @param kind such as {@code "read"}, {@code "write"} or {@code "park"}
     * @param mode the access mode, or empty
     * @param sees the number of the step, counted from 1, whose write it read; or 0
     * @param stale whether it read a write although a later one had been made
     */
    public record Step(
            String thread,
            String source,
            String kind,
            String location,
            String mode,
            String value,
            int sees,
            boolean stale)
            implements Serializable {}

    public Witness {
        steps = List.copyOf(steps);
        for (Step step : steps) {
            if (step.sees() < 0 || step.sees() > steps.size()) {
                throw new IllegalArgumentException("a step sees step " + step.sees() + ", which does not exist");
            }
        }
    }

    public Witness replayedBy(String command) {
        return new Witness(outcome, finding, fails, explanation, token, command, steps);
    }

    /** Returns what it shows, such as {@code "outcome 1, 0"}. */
    public String subject() {
        return finding.isEmpty() ? "outcome " + outcome : finding;
    }
}
