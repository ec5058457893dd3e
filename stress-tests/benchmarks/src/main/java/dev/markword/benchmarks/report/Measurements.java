package dev.markword.benchmarks.report;

import dev.markword.benchmarks.locks.Contender;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.util.Statistics;

/** Measures the tables of one JVM, and writes each row as soon as it is known. */
record Measurements(Jmh jmh, int forks, Consumer<String> out) {
    private static final int LAST_WITH_BIASED_LOCKING = 17;
    private static final int FIRST_WITH_MEMBARRIER = 22;

    /** For benchmarks that allocate, or a short fork would mostly time the kernel's first touch of the heap. */
    private static final String PRE_TOUCH = "-XX:+AlwaysPreTouch";

    /** The contenders take turns, a fork each, so that a noisy minute hits them alike. */
    CaseScores compare(RatioCase of) throws RunnerException {
        List<RunResult> monitor = new ArrayList<>();
        List<RunResult> reentrantLock = new ArrayList<>();
        List<RunResult> engine = new ArrayList<>();
        List<RunResult> ceiling = new ArrayList<>();
        for (int round = 0; round < forks; round++) {
            monitor.add(fork(of, Contender.SYNCHRONIZED));
            engine.add(fork(of, Contender.MARKWORD));
            reentrantLock.add(fork(of, Contender.REENTRANT_LOCK));
            if (of.biased() && jmh.feature() <= LAST_WITH_BIASED_LOCKING) {
                ceiling.add(fork(of, Contender.SYNCHRONIZED, "-XX:-PrintWarnings", "-XX:+UseBiasedLocking"));
            }
        }
        CaseScores comparison = new CaseScores(
                of,
                Jmh.score(monitor),
                Jmh.score(reentrantLock),
                Jmh.score(engine),
                ceiling.isEmpty() ? null : Jmh.score(ceiling));
        out.accept(comparison.row());
        return comparison;
    }

    void revocation(CaseScores oneLock) throws RunnerException {
        out.accept("\n" + Text.header("Owner", "Median, µs", "99th percentile, µs", "Break-even, acquisitions"));
        revocation(Map.of(), "", oneLock);
        if (jmh.feature() >= FIRST_WITH_MEMBARRIER) {
            revocation(Map.of("owner", "BUSY"), ", native access", oneLock, "--enable-native-access=ALL-UNNAMED");
        }
    }

    void growth() throws RunnerException {
        out.accept("\n" + Text.header("Growth", "Size", "Lock", "ns per operation"));
        for (String benchmark : List.of("Growth.inTurn", "Growth.allHeld", "Growth.allHeldTwice")) {
            growthRows(benchmark, Contender.REENTRANT_LOCK, true, "ReentrantLock");
            growthRows(benchmark, Contender.MARKWORD, true, "biased");
            growthRows(benchmark, Contender.MARKWORD, false, "thin");
        }
        for (String benchmark : List.of("BulkOperation.bulkRebias", "IdlePool.bulkRebias")) {
            for (RunResult run : jmh.run(benchmark, forks, Map.of(), PRE_TOUCH)) {
                growthRow(benchmark, run, "load", "biased");
            }
        }
    }

    private void growthRows(String benchmark, Contender contender, boolean biasing, String lock)
            throws RunnerException {
        Map<String, String> parameters = Map.of("contender", contender.name(), "biasing", String.valueOf(biasing));
        for (RunResult run : jmh.run(benchmark, forks, parameters, PRE_TOUCH)) {
            growthRow(benchmark, run, "count", lock);
        }
    }

    private void growthRow(String benchmark, RunResult run, String size, String lock) {
        JmhScore nanos = new JmhScore(1000, 0).over(Jmh.score(List.of(run)));
        out.accept(Text.row(List.of(benchmark, run.getParams().getParam(size), lock, nanos.toString())));
    }

    private void revocation(Map<String, String> parameters, String note, CaseScores oneLock, String... flags)
            throws RunnerException {
        for (RunResult run : jmh.run("RevocationLatency.revoke", forks, parameters, flags)) {
            Statistics micros = run.getPrimaryResult().getStatistics();
            double median = micros.getPercentile(50);
            double saved = oneLock.nanosSaved();
            out.accept(Text.row(List.of(
                    run.getParams().getParam("owner") + note,
                    Text.number(median),
                    Text.number(micros.getPercentile(99)),
                    saved > 0 ? Text.number(1000 * median / saved) : "never")));
        }
    }

    private RunResult fork(RatioCase of, Contender contender, String... flags) throws RunnerException {
        Map<String, String> parameters = new HashMap<>(of.parameters());
        parameters.put("contender", contender.name());
        return jmh.run(of.methodFor(contender), 1, parameters, flags).get(0);
    }
}
