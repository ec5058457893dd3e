package dev.markword.runner.ledger;

import dev.markword.objects.check.Covered;
import dev.markword.results.Method;
import dev.markword.runner.plan.Job;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Says whether a test that has shown nothing wrong has shown enough to pass.
 *
 * @param alone the programs that start no thread, which one run has judged
 * @param overlap whether the machine can run two threads at once
 */
record Sufficiency(
        List<Job> jobs, Set<Job> alone, Explorations explorations, Method method, boolean replays, boolean overlap) {
    private static final String NO_OVERLAP = "on one CPU no two threads overlap, so samples cannot pass it";

    /** Returns why the test cannot pass yet, if it cannot. */
    Optional<String> lack(Shortfall shortfall) {
        Stream<String> time = running()
                .flatMap(job ->
                        tooLittle(job).stream().map(what -> what + Trouble.with(job) + ": " + shortfall.advice()));
        Stream<String> paths = running()
                .filter(job -> !job.unreached().isEmpty() && !replays)
                .map(job -> "no " + (method.samples() ? "sample" : "execution") + " reached "
                        + String.join(", ", job.unreached()) + Trouble.with(job));
        return Stream.of(unjudged(), time, paths).flatMap(reasons -> reasons).findFirst();
    }

    /** Returns whether time is what it lacks. */
    boolean starved() {
        return running().anyMatch(job -> tooLittle(job).isPresent());
    }

    /** Beside samples that can overlap, or in a replay, the explorer has only to have had its turn. */
    boolean lacksExecutions(Job job) {
        boolean aTurnWillDo = (method.samples() && overlap) || replays;
        boolean enough = aTurnWillDo ? explorations.executions(job) > 0 : explorations.isEnough(job);
        return method.explores() && !enough && explorations.obstacle(job).isEmpty();
    }

    boolean allSkipped() {
        return alone.isEmpty() && running().findAny().isEmpty();
    }

    /** Returns what a pass leaves out. */
    String notes() {
        Stream<String> skips = jobs.stream()
                .filter(job -> !job.skipped().isEmpty())
                .map(job -> "skipped" + Trouble.with(job) + ": " + job.skipped());
        Stream<String> replay = replays ? Stream.of("one execution was replayed") : Stream.empty();
        Stream<String> once = alone.isEmpty() || running().findAny().isPresent()
                ? Stream.empty()
                : Stream.of("it starts no thread, and was run once");
        Stream<String> scenarios = jobs.stream()
                .flatMap(job -> Stream.of(job.covered(Method.EXPLORE), job.covered(Method.SAMPLE)))
                .filter(covered -> covered.scenarios() > 0)
                .map(Covered::words);
        return Stream.of(scenarios, once, skips, obstacles(running()).limit(1), replay)
                .flatMap(notes -> notes)
                .collect(Collectors.joining("; "));
    }

    private Stream<Job> running() {
        return jobs.stream().filter(job -> job.skipped().isEmpty() && !alone.contains(job));
    }

    /** Returns why no amount of time would let the test pass. */
    private Stream<String> unjudged() {
        if (!method.samples() || running().findAny().isEmpty()) {
            return obstacles(running());
        } else if (overlap) {
            return Stream.empty();
        } else if (!method.explores()) {
            return Stream.of(NO_OVERLAP + "; give the run two CPUs, or let it explore");
        }
        // A lone actor that declines the explorer asks about a clock or a collector, and not about a race.
        return obstacles(running().filter(job -> job.test().threads() > 1 || !explorations.isDeclined(job)))
                .map(obstacle -> NO_OVERLAP + ", and it was " + obstacle + "; give the run two CPUs");
    }

    private Stream<String> obstacles(Stream<Job> among) {
        return among.filter(job -> !explorations.obstacle(job).isEmpty())
                .map(job -> "not explored" + Trouble.with(job) + ": " + explorations.obstacle(job));
    }

    private Optional<String> tooLittle(Job job) {
        if (method.samples() && job.starved()) {
            return Optional.of(job.sampled() ? starved(job.samples(), "samples") : "no sample was taken");
        }
        long executions = explorations.executions(job);
        String few = executions > 0 ? starved(executions, "executions") : "no execution was explored";
        return lacksExecutions(job)
                ? Optional.of(few + (method.samples() && !overlap ? ", and " + NO_OVERLAP : ""))
                : Optional.empty();
    }

    private static String starved(long count, String what) {
        return "starved: " + count + " of the " + Job.ENOUGH_SAMPLES + " " + what + " that a pass needs";
    }
}
