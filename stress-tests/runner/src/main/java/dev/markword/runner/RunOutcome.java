package dev.markword.runner;

import dev.markword.runner.compare.Comparison;
import dev.markword.runner.results.RunResults;
import dev.markword.runner.results.Verdict;
import java.util.Optional;

/**
 * What a run came to.
 *
 * @param comparison with the baseline, if there was one
 */
public record RunOutcome(RunResults results, Optional<Comparison> comparison) {

    /** Returns the verdict of the results, unless a regression fails the run. */
    public Verdict verdict() {
        return comparison.filter(Comparison::regressed).isPresent() ? Verdict.FAILED : results.verdict();
    }
}
