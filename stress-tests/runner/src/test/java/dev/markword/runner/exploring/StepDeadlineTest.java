package dev.markword.runner.exploring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.runner.plan.Budget;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepDeadlineTest {
    private long now;

    @ParameterizedTest(name = "with {0} % of a CPU it is given up after {1} s")
    @CsvSource({"100, 33", "0, 33", "25, 93"})
    void aLateStepIsGivenUpOnceItHasHadItsCpuTimeOrTakesNone(int percent, int seconds) {
        Budget budget = new Budget(Duration.ofHours(1), 0, () -> now);
        StepDeadline deadline = new StepDeadline(budget, 2000, () -> 5000 + now * percent / 100);
        while (!deadline.check() && budget.left() > 0) {
            now += 1000;
        }
        assertThat(now).isEqualTo(seconds * 1000L);
    }
}
