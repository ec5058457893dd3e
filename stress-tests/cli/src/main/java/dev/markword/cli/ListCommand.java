package dev.markword.cli;

import dev.markword.runner.request.RunRequest;
import dev.markword.runner.run.StressRun;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code markword list}. */
@Command(name = "list", description = "Print the names of the selected tests, one a line.", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ListCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SelectionOptions selection;

    @Parameters(paramLabel = "FILE", description = "Source files with a main method, JUnit tests or jcstress tests.")
    private List<String> sources = new ArrayList<>();

    @Override
    public Integer call() throws InterruptedException {
        return print(selection.request(sources), spec.commandLine().getOut());
    }

    static int print(RunRequest request, PrintWriter out) throws InterruptedException {
        StressRun.testNames(request).forEach(out::println);
        return ExitCode.OK;
    }
}
