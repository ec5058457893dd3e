package dev.markword.objects.check;

import dev.markword.explorer.Result;
import dev.markword.explorer.Weakening;
import dev.markword.explorer.verdict.Verdict;
import dev.markword.objects.report.RegressionTest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a stretch of a check has shown.
 *
 * @param runs the executions or samples that broke no rule
 * @param reachesLeast whether it has got to {@link Assignment#LEAST} in this stretch
 * @param question why the check cannot go on, if it cannot
 * @param unsteady whether that is because the object is not deterministic
 * @param orderings those that the executions have reached
 */
public record Report(
        long runs,
        Covered covered,
        boolean reachesLeast,
        @Nullable Failure failure,
        @Nullable Verdict question,
        boolean unsteady,
        List<Weakening> orderings) {
    /** Returns the question in words, or an empty text. */
    public String undecided() {
        return question == null ? "" : question.text();
    }

    /** Whether the explorer saw a failure that it could not confirm. */
    public boolean doubtful() {
        return question != null && question.is(Verdict.Kind.DOUBT);
    }
    /**
     * A scenario that fails.
     *
     * @param outcome the rule that it breaks, or empty if the explorer has a finding of another kind
     * @param story the calls of each thread, with their results
     * @param result the explorer's, with the witness
     */
    public record Failure(
            String outcome,
            String sentence,
            List<String> story,
            @Nullable RegressionTest test,
            @Nullable Result result) {}
}
