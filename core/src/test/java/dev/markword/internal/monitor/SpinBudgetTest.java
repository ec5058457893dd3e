package dev.markword.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SpinBudgetTest {
    private final SpinRange range = new SpinRange(100, 1000);
    private final SpinBudget budget = new SpinBudget();

    @BeforeEach
    void needsTwoProcessors() {
        assumeTrue(Runtime.getRuntime().availableProcessors() > 1, "nothing spins on one processor");
    }

    @Test
    void failuresShortenTheSpinAndSuccessesLengthenItWithinTheRange() {
        assertThat(budget.spins(range)).isEqualTo(1000);
        assertThat(after(1, false)).isEqualTo(750);
        assertThat(after(20, false)).isEqualTo(100);
        assertThat(after(1, true)).isEqualTo(200);
        assertThat(after(20, true)).isEqualTo(1000);
    }

    @Test
    void aNewMonitorStartsFromWhatItsClassLearntAndAnOldOneKeepsItsOwn() {
        SpinBudget older = new SpinBudget();
        older.learn(true, range);
        after(20, false);
        assertThat(new SpinBudget().spins(range)).isEqualTo(100);
        assertThat(older.spins(range)).isEqualTo(1000);
    }

    private int after(int times, boolean paidOff) {
        for (int i = 0; i < times; i++) {
            budget.learn(paidOff, range);
        }
        return budget.spins(range);
    }
}
