package dev.markword.benchmarks.explorer;

import dev.markword.launcher.Subprocess;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Times the first failure of programs from outside the project, such as SCTBench, beside another tool.
 *
 * @param peer a script that takes the folder of classes and a class's name, searches for 10 s, and exits with 0 if it finds nothing
 */
record FaultyMains(Path jar, Path classes, Path peer, Path out) {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    List<List<String>> rows(List<String> mains) throws IOException, InterruptedException {
        String folder = classes.toAbsolutePath().toString();
        List<List<String>> rows = new ArrayList<>(List.of(List.of("Seconds to a failure", "markword", "Peer")));
        List<Double> ratios = new ArrayList<>();
        for (String main : mains) {
            double ours = secondsToFail(
                    Subprocess.java(Stream.of(jar))
                            .with("dev.markword.cli.Main", "explore", "--seed", "1", "--budget", "10s")
                            .with("--main", main, "--class-path", folder),
                    true);
            double theirs = secondsToFail(new Subprocess(peer.toAbsolutePath().toString(), folder, main), false);
            rows.add(List.of(main, cell(ours), cell(theirs)));
            if (!Double.isNaN(ours / theirs)) {
                ratios.add(ours / theirs);
            }
        }
        ratios.sort(null);
        rows.add(List.of(
                "markword over the peer, median of " + ratios.size(),
                ratios.isEmpty() ? "none" : cell(ratios.get(ratios.size() / 2)),
                ""));
        return rows;
    }

    /** Returns NaN if it finds nothing. markword's other exit codes are for bad input and for no verdict. */
    private double secondsToFail(Subprocess command, boolean isOurs) throws IOException, InterruptedException {
        long start = System.nanoTime();
        int code = command.run(out.resolve(isOurs ? "main.log" : "peer.log"), PATIENCE)
                .code();
        return (isOurs ? code == 1 : code != 0) ? (System.nanoTime() - start) / 1e9 : Double.NaN;
    }

    private static String cell(double number) {
        return Double.isNaN(number) ? "none" : String.format(Locale.ROOT, "%.2f", number);
    }
}
