package dev.markword.cli;

import dev.markword.results.Method;
import dev.markword.runner.input.BadInputException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code markword run}. */
@Command(name = "run", description = "Run stress tests on this hardware within a time budget, and judge them.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class RunCommand implements Callable<Integer> {
    @Mixin
    private RunOptions options;

    @Option(names = "--deep", description = "After the first pass, hand over to jcstress's own matrix.")
    private boolean deep;

    @Option(
            names = "--explore",
            description =
                    "Also explore the tests under the memory model. Default with --lock, --object or an option of the explorer, and for a test with too few CPUs.")
    private boolean explore;

    @Option(
            names = "--no-explore",
            description = "Only sample, also with --lock or --object. On one CPU no test can then pass.")
    private boolean noExplore;

    @Override
    public Integer call() {
        if (explore && noExplore) {
            throw new BadInputException("--explore and --no-explore contradict each other; give one");
        }
        return options.run(request -> {
            request.deep(deep);
            if (explore || noExplore) {
                request.method(explore ? Method.BOTH : Method.SAMPLE);
            }
        });
    }
}
