package dev.markword.cli;

import dev.markword.results.ResultsFile;
import dev.markword.results.merge.Shards;
import dev.markword.results.report.Judgement;
import dev.markword.results.report.Outputs;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "merge", description = "Join the shards of one run, and exit with the verdict of the whole.")
final class MergeCommand implements Callable<Integer> {
    @Parameters(arity = "1..*", paramLabel = "SHARD", description = "Every shard's results file or folder.")
    private List<Path> shards = List.of();

    @Option(
            names = {"-o", "--out"},
            paramLabel = "FOLDER",
            description = "Where the outputs go (default: ${DEFAULT-VALUE}).")
    private Path out = Path.of("results");

    @Option(names = "--baseline", paramLabel = "RESULTS", description = "Fail on a regression against this run.")
    private @Nullable Path baseline;

    @Override
    public Integer call() {
        Judgement run =
                Judgement.of(Shards.merge(shards), Optional.ofNullable(baseline).map(ResultsFile::read));
        Shards.checkNotOverwritten(shards, out);
        Outputs.checkWritable(out);
        Outputs.write(run, out);
        run.lines().forEach(System.out::println);
        System.out.println("Report: " + out.resolve(Outputs.PAGE));
        return run.verdict().exitCode();
    }
}
