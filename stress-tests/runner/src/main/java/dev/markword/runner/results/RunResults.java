package dev.markword.runner.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that is known about one run.
 *
 * @param tests every test of this shard of the selection; one that never ran is {@link Status#INCONCLUSIVE}
 * @param baseline what changed since the baseline, if the run had one
 */
public record RunResults(
        @JsonProperty(required = true) Environment environment,
        Selection selection,
        Execution run,
        @JsonProperty(required = true) List<TestResult> tests,
        @Nullable Changes baseline) {

    public RunResults {
        tests = List.copyOf(tests);
    }

    /** Makes the record of a run that has no baseline. */
    public RunResults(Environment environment, Selection selection, Execution run, List<TestResult> tests) {
        this(environment, selection, run, tests, null);
    }

    public RunResults with(Changes sinceBaseline) {
        return new RunResults(environment, selection, run, tests, sinceBaseline);
    }

    /** Returns the number of tests with a status. */
    public long count(Status status) {
        return tests.stream().filter(test -> test.status() == status).count();
    }

    /** Judges the run. One that was cut short cannot pass, nor can an empty one, unless it is a spare shard. */
    public Verdict verdict() {
        if (tests.stream().anyMatch(test -> test.status().bad())) {
            return Verdict.FAILED;
        }
        boolean nothingSelected = tests.isEmpty() && selection.otherShards().isEmpty();
        boolean open = nothingSelected || count(Status.INCONCLUSIVE) > 0 || run.ending() != Ending.COMPLETE;
        return open ? Verdict.INCONCLUSIVE : Verdict.PASSED;
    }
}
