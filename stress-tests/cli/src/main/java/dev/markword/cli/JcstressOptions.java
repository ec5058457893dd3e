package dev.markword.cli;

import dev.markword.runner.input.BadInputException;
import dev.markword.runner.input.JvmFlags;
import dev.markword.runner.plan.Effort;
import dev.markword.runner.request.RunRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The flags of jcstress's own runner, so that a script needs only another command. */
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class JcstressOptions {
    private static final String SIZED = "markword sizes its strides from each test's speed and footprint";
    private static final String SPINNING = "actors spin, and yield when they share a CPU";
    private static final String TIMED = "--budget, or -tb, sets the time of the whole run";
    private static final String FORKED =
            "each test gets a new JVM in every round, and --budget sets how many rounds there are";

    /** Why each flag that has no effect is not needed. */
    private static final Map<String, String> NOT_NEEDED = Map.ofEntries(
            Map.entry("-time", TIMED),
            Map.entry("-iters", TIMED),
            Map.entry("-f", FORKED),
            Map.entry("-fsm", FORKED),
            Map.entry("-strideSize", SIZED),
            Map.entry("-strideCount", SIZED),
            Map.entry("-minStride", SIZED),
            Map.entry("-maxStride", SIZED),
            Map.entry("-mf", SIZED),
            Map.entry("-spinStyle", SPINNING),
            Map.entry("-yield", SPINNING),
            Map.entry("-deoptRatio", FORKED),
            Map.entry("-bs", FORKED),
            Map.entry("-sc", "--deep runs jcstress's matrix, with a compiler for each actor"),
            Map.entry("-af", "forks that run side by side are pinned, and --deep pins each actor"),
            Map.entry("-pth", "the equivalent is --jvm-arg=-XX:+AlwaysPreTouch"));

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "-m",
            paramLabel = "PRESET",
            description = "Scale the default budget: sanity, quick, default, tough or stress.")
    private Effort effort = Effort.DEFAULT;

    @Option(
            names = {"-jvmArgs", "--jvmArgs"},
            paramLabel = "FLAGS",
            parameterConsumer = NextWord.class,
            description = "As in jcstress: flags for the JVM under test, which then runs in no other mode.")
    private List<String> jvmArgs = new ArrayList<>();

    @Option(
            names = {"-jvmArgsPrepend", "--jvmArgsPrepend"},
            paramLabel = "FLAGS",
            parameterConsumer = NextWord.class,
            description = "As in jcstress: flags for the JVM under test, in every mode.")
    private List<String> jvmArgsPrepend = new ArrayList<>();

    @Option(names = "-l", arity = "0..1", paramLabel = "BOOL", description = "List the selected tests, and run none.")
    private boolean list;

    @Option(names = "-hs", hidden = true)
    private @Nullable Integer heapMegabytes;

    @Option(names = "-p", hidden = true, arity = "0..1")
    private @Nullable String parse;

    @Option(
            names = {
                "-time",
                "-iters",
                "-f",
                "-fsm",
                "-strideSize",
                "-strideCount",
                "-spinStyle",
                "-sc",
                "-af",
                "-pth",
                "-minStride",
                "-maxStride",
                "-mf",
                "-yield",
                "-deoptRatio",
                "-bs"
            },
            hidden = true,
            arity = "0..1")
    private List<String> notNeeded = new ArrayList<>();

    /** Takes a value that looks like an option of the command, as {@code -verbose:gc} does. */
    static final class NextWord implements IParameterConsumer {
        @Override
        public void consumeParameters(Stack<String> words, ArgSpec option, CommandSpec command) {
            if (words.isEmpty()) {
                throw new ParameterException(
                        command.commandLine(), ((OptionSpec) option).longestName() + " needs JVM flags after it");
            }
            option.<List<String>>getValue().add(words.pop());
        }
    }

    boolean lists() {
        return list;
    }

    /** Passes on what has an effect, and says one line of each flag that has none. */
    void applyTo(RunRequest request) {
        List<String> words = spec.commandLine().getParseResult().originalArgs();
        if (parse != null) {
            throw new BadInputException(
                    "-p reads jcstress's own results file; `markword report` rebuilds the report from results.json");
        }
        if (notNeeded.stream().anyMatch(value -> words.contains("-f" + value) && !value.matches("\\d*"))) {
            throw new BadInputException(
                    "an option that starts with -f is not known; a long one, such as --fail-fast, has two dashes");
        }
        request.effort(effort).oneMode(!jvmArgs.isEmpty());
        words.stream()
                .takeWhile(word -> !word.equals("--"))
                .map(word -> word.replaceFirst("(?s)=.*", ""))
                .filter(NOT_NEEDED::containsKey)
                .distinct()
                .forEach(flag -> note(flag + " is ignored: " + NOT_NEEDED.get(flag)));
        if (effort != Effort.DEFAULT && request.settings().deep()) {
            note("-m is ignored: --deep takes jcstress's default preset, or fits --budget");
        }
        if (heapMegabytes != null) {
            note("-hs is taken as --jvm-arg=" + heapFlag());
        }
    }

    List<String> jvmFlags() {
        Stream<String> heap = heapMegabytes == null ? Stream.empty() : Stream.of(heapFlag());
        return Stream.of(heap, words(jvmArgsPrepend), words(jvmArgs))
                .flatMap(flags -> flags)
                .toList();
    }

    private String heapFlag() {
        return "-Xmx" + heapMegabytes + "m";
    }

    /** A single value is a line of flags, and each of several is one flag. */
    private static Stream<String> words(List<String> values) {
        return (values.size() == 1 ? JvmFlags.split(values.get(0)) : values).stream();
    }

    private void note(String line) {
        spec.commandLine().getErr().println("markword: " + line);
    }
}
