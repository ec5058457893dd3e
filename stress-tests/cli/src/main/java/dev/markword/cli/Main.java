package dev.markword.cli;

import dev.markword.hotspot.InvalidInputException;
import dev.markword.hotspot.ObservationException;
import dev.markword.results.ResultsException;
import dev.markword.results.text.OneLine;
import dev.markword.runner.input.BadInputException;
import dev.markword.runner.run.StressRun;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;

/** The {@code markword} command. */
@Command(
        name = "markword",
        description =
                "Finds concurrency bugs in Java tests, locks and queues, and shows how HotSpot's object locking works.",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class)
public final class Main {
    private static final int BAD_INPUT = 2;

    private static final List<Class<?>> COMMANDS = List.of(
            RunCommand.class,
            ExploreCommand.class,
            LitmusCommand.class,
            ListCommand.class,
            ReportCommand.class,
            CompareCommand.class,
            MergeCommand.class,
            TraceCommand.class,
            LayoutCommand.class);

    private Main() {}

    public static void main(String[] args) {
        // To read the options of every command takes a tenth of a short run.
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> args.length > 0
                        && command.getAnnotation(Command.class).name().equals(args[0]))
                .toList();
        if (named.contains(RunCommand.class) || named.contains(ExploreCommand.class)) {
            FirstCompilerOnly.inTheBackground();
        }
        System.exit(commandLine(named.isEmpty() ? COMMANDS : named).execute(args));
    }

    static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    private static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine main = new CommandLine(new Main());
        commands.forEach(main::addSubcommand);
        return main.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((e, args) -> badUsage(e))
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    if (e instanceof BadInputException
                            || e instanceof ResultsException
                            || e instanceof InvalidInputException) {
                        return refuse(command, String.valueOf(e.getMessage()));
                    }
                    if (e instanceof ObservationException) {
                        command.getErr().println("markword: " + e.getMessage());
                        return CommandLine.ExitCode.SOFTWARE;
                    }
                    throw e;
                });
    }

    private static int badUsage(ParameterException e) {
        CommandLine command = e.getCommandLine();
        if (command.getParent() == null
                && command.getParseResult() != null
                && command.getParseResult().originalArgs().isEmpty()) {
            command.usage(command.getErr());
            return BAD_INPUT;
        }
        return refuse(
                command, e.getMessage() + "; see `" + command.getCommandSpec().qualifiedName() + " --help`");
    }

    private static int refuse(CommandLine command, String message) {
        command.getErr().println("markword: " + OneLine.of(message));
        return BAD_INPUT;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"markword " + StressRun.version()};
        }
    }
}
