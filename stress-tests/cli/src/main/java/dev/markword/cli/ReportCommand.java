package dev.markword.cli;

import dev.markword.results.ResultsFile;
import dev.markword.results.RunResults;
import dev.markword.results.report.Outputs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "report", description = "Rebuild the report of one run, or show several runs side by side.")
final class ReportCommand implements Callable<Integer> {
    @Parameters(
            paramLabel = "RESULTS",
            defaultValue = "results",
            description = "Results files, or the folders that hold them (default: ${DEFAULT-VALUE}).")
    private List<Path> files = List.of();

    @Option(
            names = {"-o", "--out"},
            paramLabel = "PATH",
            description = "A folder, or an .html file for the page alone"
                    + " (default: the run's own folder, or 'report' for several runs).")
    private @Nullable Path out;

    @Option(names = "--baseline", paramLabel = "RESULTS", description = "Also show what changed since this run.")
    private @Nullable Path baseline;

    @Override
    public Integer call() {
        List<RunResults> runs = files.stream().map(ResultsFile::read).toList();
        Optional<RunResults> before = Optional.ofNullable(baseline).map(ResultsFile::read);
        Path target = out == null ? defaultFolder() : out;
        if (target.toString().toLowerCase(Locale.ROOT).endsWith(".html")) {
            Outputs.writePage(runs, files, before, target);
            System.out.println("Report: " + target);
        } else {
            Outputs.checkWritable(target);
            Outputs.rebuild(runs, files, before, target);
            System.out.println("Report: " + target.resolve(Outputs.PAGE));
        }
        return ExitCode.OK;
    }

    private Path defaultFolder() {
        if (files.size() > 1) {
            return Path.of("report");
        }
        Path only = files.get(0);
        return Files.isDirectory(only) ? only : only.resolveSibling(".").normalize();
    }
}
