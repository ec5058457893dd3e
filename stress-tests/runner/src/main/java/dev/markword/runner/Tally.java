package dev.markword.runner;

import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.plan.Job;
import dev.markword.runner.plan.Mode;
import dev.markword.runner.results.LitmusCell;
import dev.markword.runner.results.ModeResult;
import dev.markword.runner.results.OneLine;
import dev.markword.runner.results.Outcome;
import dev.markword.runner.results.Source;
import dev.markword.runner.results.Status;
import dev.markword.runner.results.TestResult;
import dev.markword.runner.worker.Reply;
import dev.markword.runner.worker.Traits;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that one test has shown so far, and the status that follows from it. The {@link Ledger} guards it. */
final class Tally {
    /**
     * The kind of JVM that a slice ran in.
     *
     * @param flags those of the mode
     * @param deep whether jcstress forked it
     */
    record Setting(String mode, List<String> flags, boolean deep) {}

    private record Trouble(Status status, String reason, String output, Setting setting) {}

    private final TestEntry test;
    private final Traits traits;
    private final boolean oversubscribed;
    private final List<Job> jobs;
    private final Map<List<Object>, ModeResult> modes = new LinkedHashMap<>();
    private @Nullable Trouble trouble;

    Tally(TestEntry test, Traits traits, boolean oversubscribed) {
        this.test = test;
        this.traits = traits;
        this.oversubscribed = oversubscribed;
        this.jobs = traits.forks().stream()
                .map(flags -> new Job(test, flags, traits.reaches()))
                .toList();
    }

    List<Job> jobs() {
        return jobs;
    }

    /** Returns whether the test has failed or is in error, so that more samples would change nothing. */
    boolean bad() {
        return trouble != null && trouble.status().bad();
    }

    void add(Job job, Setting setting, Reply.Slice slice) {
        job.record(slice);
        List<String> flags =
                Stream.concat(job.flags().stream(), setting.flags().stream()).toList();
        if (!slice.outcomes().isEmpty()) {
            ModeResult mode = new ModeResult(
                    setting.mode(), flags, total(slice.outcomes()), slice.millis(), slice.outcomes(), slice.paths());
            modes.merge(List.of(setting.mode(), flags), mode, Tally::sum);
        }
        // Clean samples do not clear a slice that got stuck: they are just what a rare hang looks like on a retry.
        if (!bad()) {
            trouble = troubleIn(slice, setting, job).orElse(trouble);
        }
    }

    TestResult result(RerunCommand rerun, String whyNotRun, @Nullable Source source) {
        ModeResult all =
                modes.values().stream().reduce(new ModeResult("", List.of(), 0, 0, Map.of(), Map.of()), Tally::sum);
        Trouble verdict = trouble != null ? trouble : judge(whyNotRun);
        boolean fine = verdict.status() == Status.PASSED || verdict.status() == Status.SKIPPED;
        List<String> litmus = traits.litmus();
        return TestResult.builder(test.name(), verdict.status())
                .reason(verdict.reason())
                .output(verdict.output())
                .rerun(
                        fine
                                ? ""
                                : rerun.of(
                                        test.name(),
                                        verdict.setting().flags(),
                                        verdict.setting().deep()))
                .family(traits.family())
                .question(test.question())
                .litmus(litmus.isEmpty() ? null : new LitmusCell(litmus.get(0), litmus.get(1), litmus.get(2)))
                .actors(test.actors())
                .oversubscribed(oversubscribed)
                .samples(all.samples())
                .millis(all.millis())
                .outcomes(test.grade(all.outcomes()))
                .declared(test.declared())
                .modes(List.copyOf(modes.values()))
                .reaches(traits.reaches())
                .paths(all.paths())
                .source(source)
                .build();
    }

    private Optional<Trouble> troubleIn(Reply.Slice slice, Setting setting, Job job) {
        String where = (setting.mode().equals(Mode.DEFAULT.label()) ? "" : " in mode " + setting.mode()) + with(job);
        // jcstress's own flags are not for the rerun: its matrix sets them again.
        Setting again = setting.deep() ? new Setting(setting.mode(), List.of(), true) : setting;
        Optional<Outcome> violation =
                test.grade(slice.outcomes()).stream().filter(Outcome::violation).findFirst();
        if (violation.isPresent()) {
            String reason = violation.get().expect().label() + " outcome "
                    + violation.get().id() + where;
            return Optional.of(new Trouble(Status.FAILED, OneLine.of(reason), slice.output(), again));
        }
        return switch (slice.end()) {
            case SAMPLED, SKIPPED -> Optional.empty();
            case STUCK -> Optional.of(new Trouble(Status.INCONCLUSIVE, slice.reason() + where, slice.output(), again));
            case HUNG, THREW, OUT_OF_MEMORY, DIED ->
                Optional.of(new Trouble(Status.ERROR, slice.reason() + where, slice.output(), again));
        };
    }

    private Trouble judge(String whyNotRun) {
        Setting any = new Setting(Mode.DEFAULT.label(), List.of(), false);
        for (Job job : jobs) {
            if (job.lacking()) {
                String reason = job.sampled()
                        ? "no sample reached " + String.join(", ", job.unreached()) + with(job)
                        : "no sample was taken" + with(job) + ": " + whyNotRun;
                return new Trouble(Status.INCONCLUSIVE, reason, "", any);
            }
        }
        if (jobs.stream().noneMatch(Job::sampled)) {
            return new Trouble(Status.SKIPPED, jobs.get(0).skipped(), "", any);
        }
        String partly = jobs.stream()
                .filter(job -> !job.skipped().isEmpty())
                .map(job -> "skipped" + with(job) + ": " + job.skipped())
                .collect(Collectors.joining("; "));
        return new Trouble(Status.PASSED, partly, "", any);
    }

    private static String with(Job job) {
        return job.flags().isEmpty() ? "" : " with " + String.join(" ", job.flags());
    }

    private static ModeResult sum(ModeResult a, ModeResult b) {
        return new ModeResult(
                a.mode(),
                a.flags(),
                a.samples() + b.samples(),
                a.millis() + b.millis(),
                sum(a.outcomes(), b.outcomes()),
                sum(a.paths(), b.paths()));
    }

    private static Map<String, Long> sum(Map<String, Long> a, Map<String, Long> b) {
        Map<String, Long> sum = new HashMap<>(a);
        b.forEach((key, count) -> sum.merge(key, count, Long::sum));
        return sum;
    }

    static long total(Map<String, Long> counts) {
        return counts.values().stream().mapToLong(Long::longValue).sum();
    }
}
