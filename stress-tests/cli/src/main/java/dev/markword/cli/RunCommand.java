package dev.markword.cli;

import dev.markword.runner.RunRequest;
import dev.markword.runner.StressRun;
import dev.markword.runner.console.RunConsole;
import dev.markword.runner.input.Durations;
import dev.markword.runner.results.Verdict;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code markword run}. */
@Command(
        name = "run",
        description = "Run stress tests within a time budget, and judge them.",
        sortOptions = false,
        sortSynopsis = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:every test passed, or was skipped for a stated reason",
            "1:a forbidden or undeclared outcome, a hang, a crash, or a regression",
            "2:bad usage or input",
            "3:nothing failed, but some test never ran or never reached its path"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SelectionOptions selection;

    @Option(
            names = "--budget",
            paramLabel = "TIME",
            description = "How long the run takes, such as 90s or 1h. Default: 5m, or less for a few tests.")
    private @Nullable String budget;

    @Option(names = "--out", paramLabel = "FOLDER", description = "Where the results go. Default: results.")
    private Path out = Path.of("results");

    @Option(names = "--fail-fast", description = "Stop at the first failure.")
    private boolean failFast;

    @Option(names = "--baseline", paramLabel = "FILE", description = "Also fail on a regression against these results.")
    private @Nullable Path baseline;

    @Option(names = "--java", paramLabel = "PATH", description = "The JVM under test: its executable or its home.")
    private @Nullable Path java;

    @Option(names = "--jvm-arg", paramLabel = "FLAG", description = "A flag for the JVM under test. May be repeated.")
    private List<String> jvmArgs = new ArrayList<>();

    @Option(names = "--deep", description = "After the first pass, hand over to jcstress's own matrix.")
    private boolean deep;

    @Option(
            names = {"-v", "--verbose"},
            description = "Print the outcome table of every test.")
    private boolean verbose;

    @Parameters(paramLabel = "FLAG", description = "After --, more flags for the JVM under test.")
    private List<String> trailingFlags = new ArrayList<>();

    @Override
    public Integer call() {
        RunRequest request =
                selection.request().out(out).failFast(failFast).deep(deep).jvmFlags(jvmFlags());
        Optional.ofNullable(budget)
                .map(text -> Durations.parse("--budget", text))
                .ifPresent(request::budget);
        Optional.ofNullable(baseline).ifPresent(request::baseline);
        Optional.ofNullable(java).ifPresent(request::java);
        request.spent(Duration.ofMillis(ManagementFactory.getRuntimeMXBean().getUptime()));
        RunConsole console = new RunConsole(spec.commandLine().getOut(), RunConsole.onTerminal(), out, verbose);
        try {
            return StressRun.run(request, console).verdict().exitCode();
        } catch (InterruptedException e) {
            return Verdict.INCONCLUSIVE.exitCode();
        }
    }

    /** A property of the engine that is set on this JVM can only be meant for the JVMs that run the engine. */
    private List<String> jvmFlags() {
        Stream<String> engine = ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("-Dmarkword."));
        return Stream.concat(engine, Stream.concat(jvmArgs.stream(), trailingFlags.stream()))
                .toList();
    }
}
