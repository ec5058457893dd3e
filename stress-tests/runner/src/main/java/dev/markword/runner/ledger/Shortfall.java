package dev.markword.runner.ledger;

import dev.markword.results.Ending;
import dev.markword.results.text.Figures;
import java.time.Duration;
import java.util.function.Supplier;

/**
 * What to say of a test that had too few samples.
 *
 * @param cause how the run ended, such as {@code "the budget ran out"}
 * @param budget one in which the run would give every test enough; zero if time was not the cause
 */
record Shortfall(String cause, Duration budget) {
    static Shortfall of(Ending ending, Supplier<Duration> budget) {
        return switch (ending) {
            case COMPLETE -> new Shortfall("the budget ran out", budget.get());
            case FAIL_FAST -> new Shortfall("the run stopped at the first failure", Duration.ZERO);
            case INTERRUPTED -> new Shortfall("the run was interrupted", Duration.ZERO);
        };
    }

    /** Returns the cause, and the way out if there is one. */
    String advice() {
        return cause + (budget.isZero() ? "" : "; this run needs --budget " + Figures.duration(budget));
    }
}
