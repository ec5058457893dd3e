package dev.markword.junit;

import dev.markword.results.Method;
import dev.markword.results.ResultsException;
import dev.markword.runner.console.RunConsole;
import dev.markword.runner.input.BadInputException;
import dev.markword.runner.input.Durations;
import dev.markword.runner.request.RunRequest;
import dev.markword.runner.run.StressRun;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/** Takes the commands that a failure prints, since a test's class path has no {@code markword} command. It is not an API. */
final class Rerun {
    private static final int BAD_INPUT = 2;

    private Rerun() {}

    public static void main(String[] args) throws InterruptedException {
        try {
            RunRequest request = parse(List.of(args));
            PrintWriter out = new PrintWriter(new OutputStreamWriter(System.out, Charset.defaultCharset()));
            RunConsole console = new RunConsole(
                    out,
                    RunConsole.onTerminal(),
                    request.settings().out(),
                    request.settings().explore().replays());
            System.exit(StressRun.run(request, console).verdict().exitCode());
        } catch (BadInputException | ResultsException | NumberFormatException e) {
            System.err.println("markword: " + e.getMessage());
            System.exit(BAD_INPUT);
        }
    }

    private static RunRequest parse(List<String> words) {
        RunRequest request = new RunRequest().kit(TestClassPath.entries(), Rerun.class);
        List<String> flags = new ArrayList<>();
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String[] option = rest.next().split("=", 2);
            Supplier<String> value = () -> option.length == 2 ? option[1] : rest.hasNext() ? rest.next() : "";
            switch (option[0]) {
                case "run" -> {}
                case "explore" -> request.method(Method.EXPLORE);
                case "--explore" -> request.method(Method.BOTH);
                case "--no-explore" -> request.method(Method.SAMPLE);
                case "-t" -> request.filter(List.of(value.get()));
                case "--suite" -> request.suite(value.get());
                case "--lock" -> request.lock(value.get());
                case "--object" -> request.object(value.get());
                case "--methods" -> request.methods(List.of(value.get()));
                case "--one-thread" -> request.oneThread(List.of(value.get()));
                case "--like" -> request.like(value.get());
                case "--permits" -> request.permits(Integer.parseInt(value.get()));
                case "--seed" -> request.seed(Long.parseLong(value.get()));
                case "--replay" -> request.replay(value.get());
                case "--budget" -> request.budget(Durations.parse("--budget", value.get()));
                case "--out" -> request.out(Path.of(value.get()));
                case "--jvm-arg" -> flags.add(value.get());
                default ->
                    throw new BadInputException(option[0] + " is not part of a rerun; markword.jar has every option");
            }
        }
        return request.jvmFlags(flags);
    }
}
