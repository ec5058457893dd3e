package dev.markword.cli;

import dev.markword.results.ResultsFile;
import dev.markword.results.compare.Comparison;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "compare", description = "Judge run B against baseline A. Exits 1 on a regression.")
final class CompareCommand implements Callable<Integer> {
    @Parameters(index = "0", paramLabel = "A", description = "The baseline's results file or folder.")
    private Path baseline = Path.of("");

    @Parameters(index = "1", paramLabel = "B", description = "The later run's results file or folder.")
    private Path current = Path.of("");

    @Option(names = "--all", description = "List every note, not only the first ten of each kind.")
    private boolean all;

    @Override
    public Integer call() {
        Comparison comparison = Comparison.of(ResultsFile.read(baseline), ResultsFile.read(current));
        (all ? comparison.allLines() : comparison.lines()).forEach(System.out::println);
        return comparison.verdict().exitCode();
    }
}
