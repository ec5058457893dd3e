package dev.markword.explorer;

import dev.markword.explorer.execution.ExecutionEnd;
import dev.markword.explorer.execution.Executions;
import dev.markword.explorer.program.Program;
import dev.markword.explorer.search.Portfolio;
import dev.markword.explorer.verdict.Verdict;

/**
 * A JUnit test or a {@code main} may be too long for one execution to end in time, and yet fail early. So if its first execution is very long, that
 * is cut off, and some short ones are tried before any gets all its steps.
 */
final class Scouting {
    private static final int FIRST_STEPS = 1_000_000;
    private static final int SCOUTS = 20;
    private static final int STEPS_OF_A_SCOUT = 250_000;

    private final Executions executions;
    private final Portfolio strategies;
    private int left;

    Scouting(Executions executions, Portfolio strategies) {
        this.executions = executions;
        this.strategies = strategies;
        left = executions.program().kind() == Program.Kind.SAMPLE ? 0 : SCOUTS;
        executions.cutAfter(left > 0 ? FIRST_STEPS : Integer.MAX_VALUE);
    }

    /** Hears of each execution of the search, before it is judged. */
    void after(ExecutionEnd ending) {
        if (ending.verdict().equals(Verdict.NEEDS_REAL_LOCKS)) {
            return;
        } else if (left == SCOUTS && !ending.verdict().equals(Verdict.CUT)) {
            left = 0;
        } else if (left > 0 && --left == 0) {
            strategies.startOver();
        }
        executions.cutAfter(left > 0 ? STEPS_OF_A_SCOUT : Integer.MAX_VALUE);
    }
}
