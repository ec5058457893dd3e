package dev.markword.runner.ledger;

import dev.markword.runner.plan.Job;
import dev.markword.runner.request.ExploreSettings;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says whether a test that has shown nothing wrong has shown enough to pass. */
record Sufficiency(List<Job> jobs, Explorations explorations, ExploreSettings explore) {
    /** Returns why the test cannot pass yet, if it cannot. */
    Optional<String> lack(Shortfall shortfall) {
        Stream<String> time = running()
                .flatMap(job ->
                        tooLittle(job).stream().map(what -> what + Trouble.with(job) + ": " + shortfall.advice()));
        Stream<String> paths = running()
                .filter(job -> !job.unreached().isEmpty() && !explore.replays())
                .map(job -> "no " + (explore.method().samples() ? "sample" : "execution") + " reached "
                        + String.join(", ", job.unreached()) + Trouble.with(job));
        return Stream.of(explore.method().samples() ? Stream.<String>empty() : obstacles(), time, paths)
                .flatMap(reasons -> reasons)
                .findFirst();
    }

    /** Returns whether time is what it lacks. */
    boolean starved() {
        return running().anyMatch(job -> tooLittle(job).isPresent());
    }

    boolean allSkipped() {
        return running().findAny().isEmpty();
    }

    /** Returns what a pass leaves out. */
    String notes() {
        Stream<String> skips = jobs.stream()
                .filter(job -> !job.skipped().isEmpty())
                .map(job -> "skipped" + Trouble.with(job) + ": " + job.skipped());
        Stream<String> replay = explore.replays() ? Stream.of("one execution was replayed") : Stream.empty();
        return Stream.of(skips, obstacles().limit(1), replay)
                .flatMap(notes -> notes)
                .collect(Collectors.joining("; "));
    }

    private Stream<Job> running() {
        return jobs.stream().filter(job -> job.skipped().isEmpty());
    }

    private Stream<String> obstacles() {
        return running()
                .filter(job -> !explorations.obstacle(job).isEmpty())
                .map(job -> "not explored" + Trouble.with(job) + ": " + explorations.obstacle(job));
    }

    private Optional<String> tooLittle(Job job) {
        if (explore.method().samples() && job.starved()) {
            return Optional.of(job.sampled() ? starved(job.samples(), "samples") : "no sample was taken");
        }
        long executions = explorations.executions(job);
        // Beside samples, or in a replay, the explorer has only to have had its turn.
        boolean enough =
                (explore.method().samples() || explore.replays()) ? executions > 0 : explorations.isEnough(job);
        if (!explore.method().explores()
                || enough
                || !explorations.obstacle(job).isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(executions > 0 ? starved(executions, "executions") : "no execution was explored");
    }

    private static String starved(long count, String what) {
        return "starved: " + count + " of the " + Job.ENOUGH_SAMPLES + " " + what + " that a pass needs";
    }
}
