package dev.markword.objects.check;

import dev.markword.explorer.Finding;
import dev.markword.explorer.Result;
import dev.markword.objects.history.History;
import dev.markword.objects.history.Sequential;
import dev.markword.objects.scenario.Operation;
import dev.markword.objects.scenario.Scenario;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A way to run scenarios: under the memory model, or on the hardware. */
interface Producer {
    /** How many runs a scenario usually gets. */
    int usualRuns();

    /** Whether it can run a call of this method. */
    boolean takes(Operation operation);

    /** Whether it can tell a call that rightly stays blocked from a slow one. */
    boolean seesBlocking();

    /** Returns the sequential object. With a seed other than 0, whatever is left to chance may come out otherwise. */
    Sequential model(long seed);

    Trial open(Scenario scenario, Set<History> legal, long seed);

    /** The runs of one scenario. */
    interface Trial {
        /** Goes on until it has had so many runs in all, or a time in {@code nanoTime} has come. */
        Tried advance(long runs, long deadline);
    }

    /**
     * What the runs of a scenario have shown so far.
     *
     * @param illegal a history that no order gives
     * @param result the explorer's, which may have a finding or an obstacle
     */
    record Tried(
            long runs,
            boolean exhausted,
            @Nullable History illegal,
            @Nullable Result result) {
        boolean fails() {
            return illegal != null
                    || (result != null && result.findings().stream().anyMatch(Finding::fails));
        }

        boolean isOpenQuestion() {
            return result != null && result.openQuestion() != null;
        }

        boolean isOver(long wanted) {
            return runs >= wanted || exhausted || fails() || isOpenQuestion();
        }
    }
}
