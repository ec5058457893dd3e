package dev.markword.cli;

import dev.markword.results.Verdict;
import dev.markword.runner.console.RunConsole;
import dev.markword.runner.input.Durations;
import dev.markword.runner.request.RunRequest;
import dev.markword.runner.run.StressRun;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** What {@code run} and {@code explore} share. */
@Command(
        sortOptions = false,
        sortSynopsis = false,
        showEndOfOptionsDelimiterInUsageHelp = true,
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:every test passed, or was skipped for a stated reason",
            "1:a test failed, threw, hung or crashed, or there is a regression",
            "2:bad usage or input; or nothing failed, and an output could not be written",
            "3:nothing failed, but some test has not shown enough to pass"
        })
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class RunOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Mixin
    private SelectionOptions selection;

    @Option(
            names = {"--budget", "-tb"},
            paramLabel = "TIME",
            description = "How long the run takes, such as 90s or 1h. Default: 5m, or less for a few tests.")
    private @Nullable String budget;

    @Option(
            names = {"--out", "-r"},
            paramLabel = "FOLDER",
            description = "Where the results go. Default: results.")
    private Path out = Path.of("results");

    @Option(names = "--fail-fast", description = "Stop at the first failure.")
    private boolean failFast;

    @Option(names = "--baseline", paramLabel = "FILE", description = "Also fail on a regression against these results.")
    private @Nullable Path baseline;

    @Option(names = "--java", paramLabel = "PATH", description = "The JVM under test: its executable or its home.")
    private @Nullable Path java;

    @Option(names = "--jvm-arg", paramLabel = "FLAG", description = "A flag for the JVM under test. May be repeated.")
    private List<String> jvmArgs = new ArrayList<>();

    @Option(
            names = {"-v", "-vv", "-vvv", "--verbose"},
            description = "Print the outcome table and the witnesses of every test.")
    private boolean verbose;

    @Option(
            names = {"-c", "--cpus"},
            paramLabel = "N",
            description = "Use at most so many CPUs.")
    private @Nullable Integer cpus;

    @Option(
            names = "--seed",
            paramLabel = "N",
            description = "The seed of the explorer's random choices. Default: a new one.")
    private @Nullable Long seed;

    @Mixin
    private ExplorerOptions explorer;

    @Mixin
    private JcstressOptions jcstress;

    @Parameters(
            paramLabel = "FILE|FLAG",
            description =
                    "Source files with a main method, JUnit tests or jcstress tests. After --, more flags for the JVM under test.")
    private List<String> words = new ArrayList<>();

    /** Runs with what a command adds to these options, and returns the exit code. */
    int run(Consumer<RunRequest> more) {
        RunRequest request = selection
                .request(words.stream().filter(SelectionOptions::isSource).toList())
                .out(out)
                .failFast(failFast);
        request.jvmFlags(jvmFlags(request.settings().foreign()));
        Optional.ofNullable(seed).ifPresent(request::seed);
        more.accept(request);
        Optional.ofNullable(budget)
                .map(text -> Durations.parse("--budget", text))
                .ifPresent(request::budget);
        Optional.ofNullable(baseline).ifPresent(request::baseline);
        Optional.ofNullable(java).ifPresent(request::java);
        Optional.ofNullable(cpus).ifPresent(request::cpus);
        explorer.applyTo(request);
        jcstress.applyTo(request);
        request.spent(Duration.ofMillis(ManagementFactory.getRuntimeMXBean().getUptime()));
        RunConsole console = new RunConsole(
                spec.commandLine().getOut(),
                RunConsole.onTerminal(),
                out,
                verbose || request.settings().explore().replays());
        try {
            return jcstress.lists()
                    ? ListCommand.print(request, spec.commandLine().getOut())
                    : StressRun.run(request, console).verdict().exitCode();
        } catch (InterruptedException e) {
            return Verdict.INCONCLUSIVE.exitCode();
        }
    }

    private List<String> jvmFlags(boolean foreign) {
        List<String> trailingFlags =
                words.stream().filter(word -> !SelectionOptions.isSource(word)).toList();
        return Stream.of(InheritedFlags.ofThisJvm(foreign), jcstress.jvmFlags(), jvmArgs, trailingFlags)
                .flatMap(List::stream)
                .toList();
    }
}
