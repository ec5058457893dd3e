package dev.markword.runner.fork;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The CPUs of a run.
 *
 * @param count how many may be busy at once, which a container's quota can make fewer than are allowed
 * @param allowed the ids that forks can be pinned to; empty where pinning is not possible
 * @param confined whether the run must keep off CPUs that the system would give it
 */
public record Cpus(int count, List<Integer> allowed, boolean confined) {
    public static Cpus ofThisProcess() {
        boolean pins = Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .anyMatch(folder -> new File(folder, "taskset").canExecute());
        List<Integer> allowed = parse(property("/proc/self/status", "Cpus_allowed_list"));
        // A flag can make the JVM report more, but nothing overlaps on one CPU.
        int count = allowed.size() == 1 ? 1 : Runtime.getRuntime().availableProcessors();
        return new Cpus(count, pins ? allowed : List.of(), false);
    }

    /** Returns the first few of these CPUs, or all for 0. */
    public Cpus atMost(int most) {
        return most == 0 || most >= count
                ? this
                : new Cpus(most, allowed.stream().limit(most).toList(), true);
    }

    /** Returns the processor's name, where the system tells it. */
    public static String model() {
        String model = property("/proc/cpuinfo", "model name");
        return model.isEmpty() ? System.getenv().getOrDefault("PROCESSOR_IDENTIFIER", "") : model;
    }

    /** Returns how many tests fit side by side. */
    public int lanes(int threads) {
        return Math.max(1, count / wantedBy(threads));
    }

    /** Returns whether all threads of a test can run at once. */
    public boolean fit(int threads) {
        return wantedBy(threads) <= count;
    }

    /** Returns whether any two threads can run at once. */
    public boolean overlap() {
        return count > 1;
    }

    /** Even one actor gets two CPUs, as it may direct threads of its own. */
    private static int wantedBy(int threads) {
        return Math.max(2, threads);
    }

    /** Returns the ids for one of several lanes. No two lanes share one. Empty means unpinned. */
    public List<Integer> share(int lane, int lanes) {
        if ((lanes == 1 && !confined) || allowed.size() < lanes) {
            return List.of();
        }
        return allowed.subList(lane * allowed.size() / lanes, (lane + 1) * allowed.size() / lanes);
    }

    /** Parses Linux's notation, such as {@code 0-3,8}. */
    static List<Integer> parse(String list) {
        return Pattern.compile("(\\d+)(?:-(\\d+))?")
                .matcher(list)
                .results()
                .flatMap(range -> IntStream.rangeClosed(
                                Integer.parseInt(range.group(1)),
                                Integer.parseInt(range.group(range.group(2) == null ? 1 : 2)))
                        .boxed())
                .toList();
    }

    private static String property(String file, String name) {
        try (Stream<String> lines = Files.lines(Path.of(file))) {
            return lines.filter(line -> line.startsWith(name))
                    .map(line -> line.substring(line.indexOf(':') + 1).strip())
                    .findFirst()
                    .orElse("");
        } catch (IOException | UncheckedIOException notLinux) {
            return "";
        }
    }
}
