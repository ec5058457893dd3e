package dev.markword.benchmarks.report;

import dev.markword.benchmarks.locks.woven.Counter;
import dev.markword.benchmarks.startup.LoadClasses;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.RunnerException;

/** Measures unchanged code with the agent against the same JVM without it, with C2's own lock optimizations on. */
record AgentTables(Jmh jmh, int forks, Path agent, Consumer<String> out) {
    private static final String START_UP = "agent: start-up";

    /** Iterations. The compiler is first busy with the agent's own code. */
    private static final int WARM_UPS = 7;

    private static final int MOST_CLASSES = 10_000;
    private static final String INCLUDE =
            "org.apache.commons.io:org.apache.commons.math3:org.apache.commons.pool2:" + Counter.class.getName();

    private static final List<Row> ROWS = List.of(
            new Row("commons-io, a call for each byte", "Libraries.oneByte", 2),
            new Row("commons-io, bytes in a tight loop", "Libraries.bytesInALoop", 2),
            new Row("commons-math3, rolling statistics", "Libraries.rollingStatistics", 0),
            new Row("commons-pool2, borrow and return", "Libraries.borrowAndReturn", 0),
            new Row("2 threads on one monitor", "HardCases.twoThreads", 0.9),
            new Row("16 threads on one monitor", "HardCases.sixteenThreads", 0.9),
            new Row("a new object, locked once", "HardCases.lockedOnce", 0.9),
            new Row("a new object, published and then locked once", "HardCases.publishedThenLockedOnce", 0.9),
            new Row("an object that never escapes", "HardCases.neverEscapes", 0),
            new Row("three adjacent blocks, bias revoked", "HardCases.adjacentBlocks", 0.9),
            new Row("three adjacent calls, bias revoked", "HardCases.adjacentCalls", 0),
            new Row("a monitor outside include", "HardCases.outsideInclude", 0.95));

    /** @param floor zero if it has none */
    private record Row(String name, String benchmark, double floor) {
        String title() {
            return "agent: " + name;
        }
    }

    static List<String> titles() {
        return Stream.of(ROWS.stream().map(Row::title), Stream.of(START_UP), ApplicationTable.titles())
                .flatMap(titles -> titles)
                .toList();
    }

    void measure(Pattern only) throws RunnerException, IOException, InterruptedException {
        List<Row> rows =
                ROWS.stream().filter(row -> only.matcher(row.title()).find()).toList();
        if (titles().stream().anyMatch(only.asPredicate()) && !Files.isRegularFile(agent)) {
            throw new IOException("there is no agent at " + agent + "; run make bench, or give --agent");
        }
        if (!rows.isEmpty()) {
            out.accept("\n" + Text.header("Case", "No agent, ns", "Agent, ns", "Ratio", "Floor", "HotSpot's bias"));
        }
        for (Row row : rows) {
            compare(row);
        }
        if (only.matcher(START_UP).find()) {
            startUp();
        }
        new ApplicationTable(jmh, forks, this::agentFlag, out).measure(only);
    }

    private void compare(Row row) throws RunnerException {
        List<RunResult> without = new ArrayList<>();
        List<RunResult> with = new ArrayList<>();
        List<RunResult> biased = new ArrayList<>();
        for (int round = 0; round < forks; round++) {
            without.addAll(fork(row));
            with.addAll(fork(row, agentFlag(INCLUDE)));
            if (jmh.hasBiasedLocking()) {
                biased.addAll(fork(row, "-XX:-PrintWarnings", "-XX:+UseBiasedLocking"));
            }
        }
        JmhScore baseline = Jmh.score(without);
        JmhScore ratio = Jmh.score(with).over(baseline);
        out.accept(Text.row(List.of(
                row.title(),
                Text.number(CaseScores.nanos(baseline)),
                Text.number(CaseScores.nanos(Jmh.score(with))),
                "**" + ratio + "**",
                row.floor() == 0 ? "" : Text.number(row.floor()) + (ratio.mean() < row.floor() ? " (missed)" : ""),
                biased.isEmpty() ? "" : Jmh.score(biased).over(baseline).toString())));
    }

    private List<RunResult> fork(Row row, String... flags) throws RunnerException {
        List<String> all = new ArrayList<>(List.of("-XX:+EliminateLocks", "-XX:+AlwaysPreTouch"));
        all.addAll(List.of(flags));
        return jmh.run("woven." + row.benchmark(), 1, WARM_UPS, Map.of(), all.toArray(String[]::new));
    }

    private void startUp() throws IOException, InterruptedException {
        out.accept("\n" + Text.header("Classes loaded", "No agent, ms", "None included, ms", "All included, ms"));
        Path jar = Files.createTempFile("markword-start-up", ".jar");
        try {
            LoadClasses.writeJar(jar, MOST_CLASSES);
            for (int classes : new int[] {0, 1_000, MOST_CLASSES}) {
                out.accept(Text.row(List.of(
                        String.valueOf(classes),
                        medianMillis(jar, classes, List.of()),
                        medianMillis(jar, classes, List.of(agentFlag("none"))),
                        medianMillis(jar, classes, List.of(agentFlag(LoadClasses.class.getPackageName()))))));
            }
        } finally {
            Files.delete(jar);
        }
    }

    private String medianMillis(Path jar, int classes, List<String> flags) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(jmh.java().toString(), "-cp", jar.toString()));
        command.addAll(flags);
        command.addAll(List.of(LoadClasses.class.getName(), String.valueOf(classes)));
        List<Long> nanos = new ArrayList<>();
        for (int run = 0; run < forks; run++) {
            long start = System.nanoTime();
            if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
                throw new IOException("this failed: " + String.join(" ", command));
            }
            nanos.add(System.nanoTime() - start);
        }
        nanos.sort(null);
        return Text.number(nanos.get(nanos.size() / 2) / 1e6);
    }

    private String agentFlag(String include) {
        return "-javaagent:" + agent.toAbsolutePath() + "=include=" + include;
    }
}
