package dev.markword.runner.exploring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.plan.Budget;
import dev.markword.runner.plan.Job;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PassTest {
    private long now;

    @ParameterizedTest(name = "{0} ms to load a test")
    @CsvSource({"0, 290", "150, 300", "400, 100"})
    void everyJobGetsAUsefulTurnInTime(long loading, long usualMillis) {
        Budget budget = new Budget(Duration.ofSeconds(60), 0, () -> now);
        Pass pass = new Pass("", jobs(100), 1, 2000, budget.share(0.5), budget);
        List<Long> turns = new ArrayList<>();
        for (Optional<Pass.Turn> turn = pass.next(); turn.isPresent(); turn = pass.next()) {
            turns.add(turn.get().millis());
            now += loading + turn.get().millis();
            pass.took(turn.get(), loading + turn.get().millis());
        }
        assertThat(turns).hasSize(100);
        assertThat(turns.subList(10, 100)).allMatch(millis -> millis >= usualMillis);
        assertThat(budget.left()).isNotNegative();
    }

    @Test
    void aPassIsLateOnceItIsPastItsAimByTheStartOfAJvm() {
        Budget budget = new Budget(Duration.ofSeconds(30), 0, () -> now);
        Budget aim = budget.share(0.3);
        long aimedEnd = aim.left();
        Pass pass = new Pass("", jobs(10), 1, 2000, aim, budget);
        for (long overhead : new long[] {3000, 100, 100}) {
            Pass.Turn turn = pass.next().orElseThrow();
            pass.took(turn, overhead + turn.millis());
        }
        now = aimedEnd + 2999;
        assertThat(pass.isLate()).isFalse();
        now++;
        assertThat(pass.isLate()).isTrue();
    }

    private static List<Job> jobs(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Job(
                        new TestEntry("T" + i, "", "", "", 2, false, List.of(), ""), List.of(), List.of(), true))
                .toList();
    }
}
