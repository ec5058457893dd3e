package dev.markword.cli;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code markword list}. */
@Command(name = "list", description = "Print the names of the selected tests, one a line.", sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields
final class ListCommand implements Runnable {
    @Spec
    private CommandSpec spec;

    @Mixin
    private SelectionOptions selection;

    @Override
    public void run() {
        selection.request().testNames().forEach(spec.commandLine().getOut()::println);
    }
}
