package dev.markword.runner.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Method;
import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.fork.Cpus;
import dev.markword.runner.worker.Reply;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The budget that a run of a minute asks for. It must do at the run's own rate, and not be far more. */
class BudgetAdviceTest {
    private static final Cpus TWO = new Cpus(2, List.of(), false);

    @Test
    void testsThatWereNeverExploredCostWhatTheOthersDid() {
        List<Job> jobs = jobs(2100, Method.EXPLORE);
        for (int i = 0; i < 1475; i++) {
            jobs.get(i).searchTook(i < 2 ? 4000 : 80);
            jobs.get(i).needsExecutions(false);
        }
        // 625 are left, at 80 ms on each of two CPUs.
        assertThat(secondsAskedFor(jobs)).isBetween(85L, 100L);
    }

    @Test
    void testsThatWereNeverSampledCostWhatTheOthersDid() {
        List<Job> jobs = jobs(600, Method.SAMPLE);
        for (Job job : jobs.subList(0, 500)) {
            job.overran(70);
            job.record(slice(1000, 120));
        }
        // 100 are left, at 120 ms.
        assertThat(secondsAskedFor(jobs)).isBetween(72L, 80L);
    }

    @Test
    void oneTestThatStalledIsNotTakenForTheRate() {
        List<Job> jobs = jobs(110, Method.SAMPLE);
        for (Job job : jobs.subList(0, 10)) {
            job.overran(250);
            job.record(
                    job.equals(jobs.get(0))
                            ? new Reply.Slice(Reply.End.SAMPLED, "", "", Map.of("1", 5L), Map.of(), 300, 50, false)
                            : slice(1000, 300));
        }
        // 100 are left, at 300 ms, and one needs 5 s.
        assertThat(secondsAskedFor(jobs)).isBetween(95L, 125L);
    }

    @Test
    void aSlowSearchGetsTheTimeForEnoughExecutions() {
        List<Job> jobs = jobs(1, Method.EXPLORE);
        jobs.get(0).explored(slice(1, 3000), false);
        jobs.get(0).explored(slice(2, 2000), false);
        jobs.get(0).searchTook(5000);
        // It needs 100 at a second each, out of the half that the first pass leaves.
        assertThat(secondsAskedFor(jobs)).isBetween(200L, 280L);
    }

    @Test
    void aTestThatWasCutOffBeforeItsFirstSampleGetsMoreThanItHad() {
        List<Job> jobs = jobs(1, Method.SAMPLE);
        jobs.get(0).overran(58_000);
        assertThat(secondsAskedFor(jobs)).isGreaterThanOrEqualTo(120);
    }

    @Test
    void exploringIsNotSaidToNeedAJvmForEachTest() {
        assertThat(Budget.needed(jobs(2100, Method.EXPLORE), TWO)).isLessThan(Duration.ofSeconds(15));
    }

    private static long secondsAskedFor(List<Job> jobs) {
        return new Budget(Duration.ofMinutes(1), jobs.size(), () -> 55_000)
                .toFeed(jobs, TWO)
                .toSeconds();
    }

    private static Reply.Slice slice(long count, long millis) {
        return new Reply.Slice(Reply.End.SAMPLED, "", "", Map.of("1", count), Map.of(), millis, 0, false);
    }

    private static List<Job> jobs(int count, Method method) {
        return IntStream.range(0, count)
                .mapToObj(i -> new TestEntry("T" + i, "", "", "", 2, false, List.of(), ""))
                .map(test -> new Job(test, List.of(), List.of(), true, method))
                .toList();
    }
}
