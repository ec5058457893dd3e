package dev.markword.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.markword.benchmarks.report.ApplicationTable.Stage;
import java.util.List;
import org.junit.jupiter.api.Test;

class ApplicationTableTest {
    private static final List<ApplicationRun> PLAIN = List.of(run(7, 900), run(7, 100), run(7, 200));

    @Test
    void aRowHasTheMedianRatiosAndSaysWhichFloorsAreMissed() {
        var slow = List.of(run(7, 900), run(7, 400), run(7, 400));
        var biased = List.of(run(7, 450), run(7, 50), run(7, 400));
        assertThat(ApplicationTable.row("slow", Stage.START, PLAIN, slow, biased))
                .isEqualTo("| slow | 200, 400 | **2.00** (1.00 to 4.00) (missed) | 2.00 | 0.50, 0.50 |\n");
        assertThat(ApplicationTable.row("slow", Stage.WARM, PLAIN, slow, biased))
                .isEqualTo("| slow | 200, 400 | **0.50** (0.25 to 1.00) (missed) | 0.50 | 2.00, 2.00 |\n");
        for (Stage stage : Stage.values()) {
            assertThat(ApplicationTable.row("same", stage, PLAIN, PLAIN, List.of()))
                    .doesNotContain("missed");
        }
    }

    @Test
    void aWrongResultIsNotTimed() {
        assertThatThrownBy(() -> ApplicationTable.row("H2", Stage.WARM, PLAIN, List.of(run(8, 1)), List.of()))
                .hasMessage("H2 did not give the same result in every JVM");
    }

    private static ApplicationRun run(long result, long millis) {
        return new ApplicationRun(result, millis * 1_000_000, millis * 2_000_000);
    }
}
