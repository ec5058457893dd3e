package dev.markword.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class ApplicationTableTest {
    private static final List<ApplicationRun> PLAIN = List.of(run(7, 900, 100), run(7, 100, 100), run(7, 200, 100));

    @Test
    void aRowHasTheMedianRatiosAndSaysWhichFloorsAreMissed() {
        var slow = List.of(run(7, 400, 125), run(7, 400, 200), run(7, 400, 100));
        var biased = List.of(run(7, 990, 50), run(7, 110, 50), run(7, 100, 50));
        assertThat(ApplicationTable.row("slow", PLAIN, slow, biased))
                .isEqualTo("| slow | 200, 400 | **2.00** (missed) | 2.00 | 100, 125 | **0.80** (0.50 to 1.00) (missed)"
                        + " | 0.80 | 1.10, 1.10, 2.00, 2.00 |\n");
        assertThat(ApplicationTable.row("same", PLAIN, PLAIN, List.of())).doesNotContain("missed");
    }

    @Test
    void aWrongResultIsNotTimed() {
        assertThatThrownBy(() -> ApplicationTable.row("H2", PLAIN, List.of(run(8, 1, 1)), List.of()))
                .hasMessage("H2 did not give the same result in every JVM");
    }

    private static ApplicationRun run(long result, long firstMillis, long warmMillis) {
        return new ApplicationRun(
                result,
                firstMillis * 1_000_000,
                firstMillis * 2_000_000,
                warmMillis * 1_000_000,
                warmMillis * 2_000_000);
    }
}
