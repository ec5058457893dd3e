package dev.markword.cli;

import dev.markword.results.Method;
import dev.markword.runner.input.BadInputException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code markword explore}. */
@Command(
        name = "explore",
        description = "Run the same tests under the memory model, to find what this processor hides.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ExploreCommand implements Callable<Integer> {
    @Mixin
    private RunOptions options;

    @Option(names = "--replay", paramLabel = "TOKEN", description = "Repeat the execution of a witness, and no other.")
    private @Nullable String replay;

    @Option(
            names = "--weaken",
            description =
                    "Try each ordered access and fence in the next weaker mode, and list which ones a test needs.")
    private boolean weaken;

    @Option(names = "--repair", description = "Look for the fewest accesses that, made stronger, let every test pass.")
    private boolean repair;

    @Option(names = "--deep", hidden = true)
    private boolean deep;

    @Override
    public Integer call() {
        if (deep) {
            throw new BadInputException(
                    "--deep is jcstress's matrix, which samples; use `markword run --explore --deep`");
        }
        return options.run(request -> {
            request.method(Method.EXPLORE).weaken(weaken).repair(repair);
            Optional.ofNullable(replay).ifPresent(request::replay);
        });
    }
}
