package dev.markword.cli;

import dev.markword.results.AtomicFile;
import dev.markword.results.Method;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.report.Judgement;
import dev.markword.results.report.WitnessText;
import dev.markword.results.text.OneLine;
import dev.markword.runner.input.BadInputException;
import dev.markword.runner.input.Durations;
import dev.markword.runner.input.Scratch;
import dev.markword.runner.litmus.Snippet;
import dev.markword.runner.litmus.SnippetTable;
import dev.markword.runner.request.RunRequest;
import dev.markword.runner.run.StressRun;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code markword litmus}. */
@Command(
        name = "litmus",
        description =
                "Print the outcomes of a few lines of Java: what each needs, and how often this machine shows it.",
        sortOptions = false,
        footer = "%nExample: markword litmus 'x = 1; r1 = y' 'y = 1; r2 = x'")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class LitmusCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(
            arity = "1..*",
            paramLabel = "THREAD",
            description =
                    "The Java of one thread. r1, r2 ... are results; other names are shared ints that start at 0, or locks.")
    private List<String> threads = new ArrayList<>();

    @Option(
            names = "--volatile",
            paramLabel = "NAME",
            split = "\\s*,\\s*",
            splitSynopsisLabel = ",",
            description = "Make these variables volatile.")
    private List<String> volatiles = new ArrayList<>();

    @Option(names = "--save", paramLabel = "FILE.java", description = "Write the jcstress test there.")
    private @Nullable Path save;

    @Option(names = "--budget", paramLabel = "TIME", description = "How long it takes. Default: 8s.")
    private String budget = "8s";

    @Option(names = "--out", paramLabel = "FOLDER", description = "Keep the results, with a witness of each outcome.")
    private @Nullable Path out;

    @Mixin
    private ExplorerOptions explorer;

    @Override
    public Integer call() throws InterruptedException {
        String name = className();
        Snippet snippet =
                new Snippet(threads, volatiles.stream().map(String::strip).toList(), name);
        try (Scratch scratch = new Scratch()) {
            Path file = scratch.folder("litmus").resolve(name + ".java");
            AtomicFile.write(file, snippet.source());
            RunRequest request = new RunRequest()
                    .sources(List.of(file))
                    .method(Method.BOTH)
                    .oneMode(true)
                    .budget(Durations.parse("--budget", budget))
                    .spent(Duration.ofMillis(
                            ManagementFactory.getRuntimeMXBean().getUptime()))
                    .out(out == null ? scratch.folder("results") : out);
            explorer.applyTo(request);
            Judgement run = run(request, snippet);
            if (save != null) {
                AtomicFile.write(save, snippet.source());
            }
            return print(snippet, run);
        }
    }

    private String className() {
        String file = save == null ? "Snippet.java" : String.valueOf(save.getFileName());
        String name = file.replaceFirst("\\.java$", "");
        if (name.equals(file) || !SourceVersion.isIdentifier(name) || SourceVersion.isKeyword(name)) {
            throw new BadInputException(
                    "--save " + save + " is not the file of a class; give one such as StoreBuffering.java");
        }
        return name;
    }

    private static Judgement run(RunRequest request, Snippet snippet) throws InterruptedException {
        try {
            return StressRun.run(request);
        } catch (BadInputException e) {
            throw snippet.explain(String.valueOf(e.getMessage()))
                    .map(message -> new BadInputException(message, e))
                    .orElse(e);
        }
    }

    private int print(Snippet snippet, Judgement run) {
        TestResult test = run.results().tests().get(0);
        List<String> lines = new ArrayList<>(SnippetTable.lines(snippet.shown(), test));
        if (test.status() != Status.PASSED) {
            lines.addAll(List.of("", test.status().label() + ": " + test.reason()));
            WitnessText.ofFailure(test).ifPresent(witness -> lines.addAll(WitnessText.lines(witness.replayedBy(""))));
        }
        PrintWriter console = spec.commandLine().getOut();
        lines.forEach(line -> console.println(OneLine.of(line).stripTrailing()));
        console.flush();
        return run.verdict().exitCode();
    }
}
