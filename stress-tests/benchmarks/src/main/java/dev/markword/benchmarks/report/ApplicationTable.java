package dev.markword.benchmarks.report;

import dev.markword.benchmarks.applications.Application;
import dev.markword.benchmarks.applications.RunApplication;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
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

    private static final String HEADER =
            Text.header("Case", "No agent, agent, ms", "Ratio", "In CPU time", "HotSpot's bias: the same two ratios");

    enum Stage {
        START("time from the start"),
        WARM("warm speed");

        private final String title;

        Stage(String title) {
            this.title = title;
        }

        private double ratio(long time, long plainTime) {
            return this == START ? (double) time / plainTime : (double) plainTime / time;
        }

        private boolean isMissed(double ratio) {
            return this == START ? ratio > MOST_TIME_FROM_START : ratio < LEAST_WARM_SPEED;
        }
    }

    static Stream<String> titles() {
        return Stream.of(Stage.values())
                .flatMap(stage -> Stream.of(Application.values()).map(application -> title(application, stage)));
    }

    private static String title(Application application, Stage stage) {
        return "agent: application " + application.title + ", " + stage.title;
    }

    void measure(Pattern only) throws IOException, InterruptedException {
        if (titles().anyMatch(only.asPredicate())) {
            out.accept("\n" + HEADER);
        }
        for (Stage stage : Stage.values()) {
            for (Application application : Application.values()) {
                if (only.matcher(title(application, stage)).find()) {
                    measure(application, stage);
                }
            }
        }
    }

    private void measure(Application application, Stage stage) throws IOException, InterruptedException {
        List<List<String>> commands = new ArrayList<>();
        commands.add(command(application));
        commands.add(command(application, agentFlag.apply(application.include)));
        if (jmh.hasBiasedLocking()) {
            commands.add(command(application, "-XX:-PrintWarnings", "-XX:+UseBiasedLocking"));
        }
        List<ApplicationRun> plain = new ArrayList<>();
        List<ApplicationRun> woven = new ArrayList<>();
        List<ApplicationRun> biased = new ArrayList<>();
        for (int round = 0; round < forks; round++) {
            List<ApplicationRun> runs =
                    stage == Stage.START ? ApplicationJvm.fromTheStart(commands) : ApplicationJvm.whenWarm(commands);
            plain.add(runs.get(0));
            woven.add(runs.get(1));
            biased.addAll(runs.subList(2, runs.size()));
        }
        out.accept(row(title(application, stage), stage, plain, woven, biased));
    }

    /** A ratio is the median of the rounds' own. Beside the first stand the least and the greatest. */
    static String row(
            String title,
            Stage stage,
            List<ApplicationRun> plain,
            List<ApplicationRun> woven,
            List<ApplicationRun> biased) {
        if (Stream.of(plain, woven, biased)
                .flatMap(List::stream)
                .anyMatch(run -> run.result() != plain.get(0).result())) {
            throw new IllegalStateException(title + " did not give the same result in every JVM");
        }
        double[] wall = sortedRatios(stage, woven, plain, ApplicationRun::wall);
        String range = " (" + Text.number(wall[0]) + " to " + Text.number(wall[wall.length - 1]) + ")";
        return Text.row(List.of(
                title,
                millis(plain) + ", " + millis(woven),
                "**" + Text.number(median(wall)) + "**" + range + (stage.isMissed(median(wall)) ? " (missed)" : ""),
                ratio(stage, woven, plain, ApplicationRun::cpu),
                biased.isEmpty()
                        ? ""
                        : ratio(stage, biased, plain, ApplicationRun::wall) + ", "
                                + ratio(stage, biased, plain, ApplicationRun::cpu)));
    }

    private static String ratio(
            Stage stage, List<ApplicationRun> runs, List<ApplicationRun> plain, ToLongFunction<ApplicationRun> time) {
        return Text.number(median(sortedRatios(stage, runs, plain, time)));
    }

    private static double[] sortedRatios(
            Stage stage, List<ApplicationRun> runs, List<ApplicationRun> plain, ToLongFunction<ApplicationRun> time) {
        return IntStream.range(0, runs.size())
                .mapToDouble(
                        round -> stage.ratio(time.applyAsLong(runs.get(round)), time.applyAsLong(plain.get(round))))
                .sorted()
                .toArray();
    }

    private static String millis(List<ApplicationRun> runs) {
        return Text.number(median(
                runs.stream().mapToDouble(run -> run.wall() / 1e6).sorted().toArray()));
    }

    private static double median(double[] sorted) {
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
