package dev.markword.runner;

import dev.markword.runner.catalogue.TestEntry;
import dev.markword.runner.fork.Cpus;
import dev.markword.runner.plan.Job;
import dev.markword.runner.results.Source;
import dev.markword.runner.results.TestResult;
import dev.markword.runner.worker.Reply;
import dev.markword.runner.worker.Traits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;

/** The tallies of a run, which the lanes write and the reports read. */
final class Ledger {
    private final Map<String, Tally> tallies = new LinkedHashMap<>();
    private final RerunCommand rerun;
    private final Consumer<TestResult> onFailure;
    private long samples;
    private int failures;
    private int hangs;

    Ledger(
            List<TestEntry> tests,
            Map<String, Traits> traits,
            Cpus cpus,
            RerunCommand rerun,
            Consumer<TestResult> onFailure) {
        this.rerun = rerun;
        this.onFailure = onFailure;
        for (TestEntry test : tests) {
            Traits declared = Objects.requireNonNull(traits.get(test.binaryName()));
            tallies.put(test.name(), new Tally(test, declared, test.threads() > cpus.count()));
        }
    }

    void record(Job job, Tally.Setting setting, Reply.Slice slice) {
        add(job, setting, slice).ifPresent(onFailure);
    }

    /** Returns the jobs that more samples could still tell something about. */
    synchronized List<Job> open() {
        return tallies.values().stream()
                .flatMap(tally -> tally.jobs().stream())
                .filter(this::isOpen)
                .toList();
    }

    synchronized boolean isOpen(Job job) {
        return !tally(job).bad() && job.skipped().isEmpty();
    }

    /** Returns how many other jobs have not had a turn. */
    synchronized int waitingBeside(Job running) {
        return (int) open().stream()
                .filter(job -> !job.equals(running) && !job.tried())
                .count();
    }

    synchronized int hangs() {
        return hangs;
    }

    synchronized long samples() {
        return samples;
    }

    synchronized int failures() {
        return failures;
    }

    synchronized List<TestResult> results(String whyNotRun, Map<String, Source> sources) {
        return tallies.entrySet().stream()
                .map(entry -> entry.getValue().result(rerun, whyNotRun, sources.get(entry.getKey())))
                .toList();
    }

    /** Returns the test's result if this slice failed it. */
    private synchronized Optional<TestResult> add(Job job, Tally.Setting setting, Reply.Slice slice) {
        Tally tally = tally(job);
        boolean wasBad = tally.bad();
        tally.add(job, setting, slice);
        samples += Tally.total(slice.outcomes());
        if (wasBad || !tally.bad()) {
            return Optional.empty();
        }
        failures++;
        if (slice.end() == Reply.End.HUNG || slice.outcomes().containsKey("STALE")) {
            hangs++;
        }
        return Optional.of(tally.result(rerun, "", null));
    }

    private Tally tally(Job job) {
        return Objects.requireNonNull(tallies.get(job.test().name()));
    }
}
