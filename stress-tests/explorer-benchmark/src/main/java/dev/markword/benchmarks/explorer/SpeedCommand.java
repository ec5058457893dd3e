package dev.markword.benchmarks.explorer;

import dev.markword.explorer.Explorer;
import dev.markword.launcher.MakeTarget;
import dev.markword.launcher.Subprocess;
import dev.markword.results.text.Columns;
import dev.markword.results.text.Figures;
import dev.markword.runner.fork.Cpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code make bench-explorer}. */
@Command(name = "speed", description = "Measure the explorer, beside Lincheck and other builds.")
final class SpeedCommand implements Callable<Integer> {
    private static final Path OUT = Path.of("target", "explorer-speed");
    private static final Duration EACH = Duration.ofSeconds(5);

    @Parameters(
            paramLabel = "JAR",
            arity = "1..*",
            description = "The builds of markword.jar whose whole runs are measured.")
    private List<Path> jars = List.of();

    @Option(
            names = "--suite",
            description = "Also count the searches of the built-in suite that each build finishes in 5 minutes.")
    private boolean wholeSuite;

    @ArgGroup(exclusive = false)
    private @Nullable Outside outside;

    @SuppressWarnings("NullAway.Init") // picocli sets the fields
    private static final class Outside {
        @Option(
                names = "--mains",
                required = true,
                description = "A file that names faulty main classes, to time beside a peer.")
        Path mains;

        @Option(names = "--classes", required = true, description = "The folder that has them.")
        Path classes;

        @Option(
                names = "--peer",
                required = true,
                description = "A script that takes that folder and a name, and fails if it finds the fault in 10 s.")
        Path peer;
    }

    public static void main(String[] args) {
        MakeTarget.run(new SpeedCommand(), args);
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<String> exploring = Explorer.jvmFlags(Files.createDirectories(OUT));
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Checker", "Test", "CPUs", "Executions/s", "Again", "Live heap, kB", "Again"));
        for (List<Integer> cpus : placements()) {
            rows.add(measure("markword", MessagePassing.class, exploring, cpus));
            rows.add(measure("markword", SmallLock.class, exploring, cpus));
            rows.add(measure(Rate.LINCHECK, SmallLock.class, List.of(), cpus));
        }
        Columns.aligned(rows, Set.of(3, 4, 5, 6)).forEach(System.out::println);
        System.out.println();
        Columns.aligned(
                        new WholeRuns(jars, OUT).rows(wholeSuite),
                        IntStream.rangeClosed(1, jars.size()).boxed().collect(Collectors.toSet()))
                .forEach(System.out::println);
        if (outside != null) {
            List<String> mains = List.of(Files.readString(outside.mains).strip().split("\\s+", -1));
            System.out.println();
            Columns.aligned(new FaultyMains(jars.get(0), outside.classes, outside.peer, OUT).rows(mains), Set.of(1, 2))
                    .forEach(System.out::println);
        }
        return 0;
    }

    /** The runner pins each exploring JVM to one CPU where it can, as a thread is quickest to wake there. */
    private static List<List<Integer>> placements() {
        List<Integer> allowed = Cpus.ofThisProcess().allowed();
        return allowed.isEmpty() ? List.of(List.of()) : List.of(allowed.subList(0, 1), List.of());
    }

    private static List<String> measure(String checker, Class<?> test, List<String> flags, List<Integer> cpus)
            throws IOException, InterruptedException {
        Subprocess.Exit exit = Subprocess.java(Subprocess.entriesOf(System.getProperty("java.class.path")))
                .pinnedTo(cpus)
                .with("-Xmx512m")
                .with(flags)
                .with(Rate.class.getName(), checker, test.getName(), String.valueOf(EACH.toMillis()))
                .run(OUT.resolve(checker + "-" + test.getSimpleName() + ".log"), Duration.ofMinutes(10));
        String figures = exit.output()
                .lines()
                .filter(line -> line.startsWith(Rate.RESULT))
                .findFirst()
                .orElseThrow(() -> new IOException(checker + " gave no rate; see " + exit.log()));
        Stream<String> cells = Stream.of(figures.substring(Rate.RESULT.length()).split(" ", -1))
                .map(figure -> Figures.count(Long.parseLong(figure)));
        return Stream.concat(Stream.of(checker, test.getSimpleName(), cpus.isEmpty() ? "all" : "one"), cells)
                .toList();
    }
}
