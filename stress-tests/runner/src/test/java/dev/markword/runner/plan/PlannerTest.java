package dev.markword.runner.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.fork.Cpus;
import dev.markword.runner.worker.Reply;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Whole plans, on a clock that the test moves. */
class PlannerTest {
    private static final Cpus TWO = new Cpus(2, List.of());
    private static final long OVERHEAD = 30;

    private long now;

    @Test
    void eightHundredJobsFitFiveMinutesWithRetriesAndAnotherMode() {
        List<Job> jobs = jobs(800);
        Map<Job, List<String>> turns = play(Duration.ofMinutes(5), jobs, Set.of(jobs.get(7)));

        assertThat(now).isBetween(290_000L, 300_000L);
        assertThat(turns.values()).hasSize(800).allMatch(rounds -> rounds.contains("C2 stress"));
        assertThat(turns.get(jobs.get(7)))
                .startsWith("first pass", "unreached paths", "unreached paths", "unreached paths", "C2 stress");
    }

    @Test
    void theBudgetThatIsSaidToBeNeededIsEnough() {
        List<Job> jobs = jobs(300);
        jobs.forEach(job -> job.overran(OVERHEAD));
        assertThat(play(Budget.needed(jobs, TWO), jobs, Set.of())).hasSize(300);
    }

    @Test
    void aDozenHangsLeaveTimeInAMinute() {
        Budget budget = new Budget(Duration.ofMinutes(1), 40, () -> now);
        for (int hangs = 0; hangs < 12; hangs++) {
            long patience = budget.patience(hangs, 40 - hangs);
            assertThat(patience).isGreaterThanOrEqualTo(hangs < 2 ? 5000 : 3000);
            now += patience;
        }
        assertThat(budget.left()).isGreaterThan(15_000);
    }

    /** Returns the rounds in which each job had a turn. */
    private Map<Job, List<String>> play(Duration total, List<Job> jobs, Set<Job> missing) {
        Planner planner = new Planner(new Budget(total, jobs.size(), () -> now), TWO, List.of(Mode.values()));
        Map<Job, List<String>> turns = new HashMap<>();
        for (Optional<Round> next = planner.next(jobs); next.isPresent(); next = planner.next(jobs)) {
            Round round = next.get();
            now += 200;
            for (Optional<Round.Turn> turn = round.next(1, job -> true);
                    turn.isPresent();
                    turn = round.next(1, job -> true)) {
                Job job = turn.get().job();
                now += turn.get().millis() + OVERHEAD;
                job.overran(OVERHEAD);
                Map<String, Long> paths = missing.contains(job) ? Map.of() : Map.of("path", 1L);
                job.record(new Reply.Slice(Reply.End.SAMPLED, "", "", Map.of("1", 1L), paths, 0, false));
                turns.computeIfAbsent(job, key -> new ArrayList<>())
                        .add(round.position().replaceAll(" \\d+/\\d+", ""));
            }
        }
        return turns;
    }

    private static List<Job> jobs(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Job(
                        new TestEntry("T" + i, "", "", "", 2, false, List.of(), ""), List.of(), List.of("path")))
                .toList();
    }
}
