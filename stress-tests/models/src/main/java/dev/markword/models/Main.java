package dev.markword.models;

import dev.markword.models.mutants.MutantsCommand;
import dev.markword.models.soak.SoakCommand;
import dev.markword.models.speed.SpeedCommand;
import dev.markword.runner.input.BadInputException;
import java.io.IOException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Exits with 0 if the check passed, 1 if it failed, and 2 if it could not be made. */
@Command(
        name = "models",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {ModelCommand.class, MutantsCommand.class, SoakCommand.class, SpeedCommand.class})
final class Main {
    private Main() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    static CommandLine commandLine() {
        return new CommandLine(new Main()).setExecutionExceptionHandler((thrown, command, parsed) -> {
            if (!(thrown instanceof BadInputException || thrown instanceof IOException)) {
                throw thrown;
            }
            command.getErr().println(command.getCommandName() + ": " + thrown.getMessage());
            return CommandLine.ExitCode.USAGE;
        });
    }
}
