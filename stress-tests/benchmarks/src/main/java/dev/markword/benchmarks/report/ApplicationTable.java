package dev.markword.benchmarks.report;

import dev.markword.benchmarks.applications.Application;
import dev.markword.benchmarks.applications.RunApplication;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times whole applications from the JVM's start and when warm: plain, with the agent, and with HotSpot's own bias.
 *
 * @param agentFlag gives the flag for a value of {@code include}
 */
record ApplicationTable(Jmh jmh, int forks, UnaryOperator<String> agentFlag, Consumer<String> out) {
    private static final double MOST_TIME_FROM_START = 1.5;
    private static final double LEAST_WARM_SPEED = 0.95;

    private static final String HEADER = Text.header(
            "Case",
            "First result: no agent, agent, ms",
            "Time from the start",
            "In CPU time",
            "Warm: no agent, agent, ms",
            "Warm speed",
            "In CPU time",
            "HotSpot's bias: the same four ratios");

    static String title(Application application) {
        return "agent: application " + application.title;
    }

    void measure(Pattern only) throws IOException, InterruptedException {
        List<Application> chosen = Stream.of(Application.values())
                .filter(application -> only.matcher(title(application)).find())
                .toList();
        if (!chosen.isEmpty()) {
            out.accept("\n" + HEADER);
        }
        for (Application application : chosen) {
            List<ApplicationRun> plain = new ArrayList<>();
            List<ApplicationRun> woven = new ArrayList<>();
            List<ApplicationRun> biased = new ArrayList<>();
            List<List<String>> commands = new ArrayList<>();
            commands.add(command(application));
            commands.add(command(application, agentFlag.apply(application.include)));
            if (jmh.hasBiasedLocking()) {
                commands.add(command(application, "-XX:-PrintWarnings", "-XX:+UseBiasedLocking"));
            }
            for (int round = 0; round < forks; round++) {
                List<ApplicationRun> runs = ApplicationJvm.compare(commands);
                plain.add(runs.get(0));
                woven.add(runs.get(1));
                biased.addAll(runs.subList(2, runs.size()));
            }
            out.accept(row(title(application), plain, woven, biased));
        }
    }

    /** A ratio is the median of the rounds' own. Beside the warm one stand the least and the greatest. */
    static String row(
            String title, List<ApplicationRun> plain, List<ApplicationRun> woven, List<ApplicationRun> biased) {
        if (Stream.of(plain, woven, biased)
                .flatMap(List::stream)
                .anyMatch(run -> run.result() != plain.get(0).result())) {
            throw new IllegalStateException(title + " did not give the same result in every JVM");
        }
        double time = ratio(woven, plain, ApplicationRun::first);
        double speed = ratio(plain, woven, ApplicationRun::warm);
        return Text.row(List.of(
                title,
                millis(plain, ApplicationRun::first) + ", " + millis(woven, ApplicationRun::first),
                "**" + Text.number(time) + "**" + (time > MOST_TIME_FROM_START ? " (missed)" : ""),
                Text.number(ratio(woven, plain, ApplicationRun::firstCpu)),
                millis(plain, ApplicationRun::warm) + ", " + millis(woven, ApplicationRun::warm),
                "**" + Text.number(speed) + "** " + warmRange(plain, woven)
                        + (speed < LEAST_WARM_SPEED ? " (missed)" : ""),
                Text.number(ratio(plain, woven, ApplicationRun::warmCpu)),
                biased.isEmpty() ? "" : allRatios(biased, plain)));
    }

    private static String allRatios(List<ApplicationRun> runs, List<ApplicationRun> plain) {
        return String.join(
                ", ",
                Text.number(ratio(runs, plain, ApplicationRun::first)),
                Text.number(ratio(runs, plain, ApplicationRun::firstCpu)),
                Text.number(ratio(plain, runs, ApplicationRun::warm)),
                Text.number(ratio(plain, runs, ApplicationRun::warmCpu)));
    }

    private static String warmRange(List<ApplicationRun> plain, List<ApplicationRun> woven) {
        DoubleSummaryStatistics speeds =
                ratios(plain, woven, ApplicationRun::warm).summaryStatistics();
        return "(" + Text.number(speeds.getMin()) + " to " + Text.number(speeds.getMax()) + ")";
    }

    private static double ratio(
            List<ApplicationRun> runs, List<ApplicationRun> base, ToLongFunction<ApplicationRun> time) {
        return median(ratios(runs, base, time));
    }

    private static DoubleStream ratios(
            List<ApplicationRun> runs, List<ApplicationRun> base, ToLongFunction<ApplicationRun> time) {
        return IntStream.range(0, runs.size())
                .mapToDouble(round -> (double) time.applyAsLong(runs.get(round)) / time.applyAsLong(base.get(round)));
    }

    private static String millis(List<ApplicationRun> runs, ToLongFunction<ApplicationRun> time) {
        return Text.number(median(runs.stream().mapToLong(time).asDoubleStream()) / 1e6);
    }

    private static double median(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }

    private List<String> command(Application application, String... flags) throws IOException {
        Path build = buildFolder();
        String libraries = Files.readString(build.resolve("applications-path"));
        List<String> command = new ArrayList<>(List.of(jmh.java().toString(), "-Xms1g", "-Xmx1g", "-XX:+UseG1GC"));
        command.addAll(List.of("-cp", build.resolve("classes") + File.pathSeparator + libraries));
        command.add("-Dderby.stream.error.file=" + build.resolve("derby.log"));
        command.addAll(List.of(flags));
        command.addAll(List.of(RunApplication.class.getName(), application.name()));
        return command;
    }

    /** The applications do not run from the jar, whose copy of the engine would come before the agent's. */
    private static Path buildFolder() throws IOException {
        try {
            Path jar = Path.of(ApplicationTable.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (!Files.isRegularFile(jar.resolveSibling("applications-path"))) {
                throw new IOException("there is no applications-path beside " + jar + "; run make bench");
            }
            return jar.resolveSibling("");
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }
}
