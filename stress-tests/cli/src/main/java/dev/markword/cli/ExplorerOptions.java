package dev.markword.cli;

import dev.markword.runner.input.Durations;
import dev.markword.runner.request.RunRequest;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say what the explorer may do to a test, and what fails it. */
final class ExplorerOptions {
    @Option(
            names = "--model",
            paramLabel = "sc|tso|java",
            description =
                    "Explore interleavings only, x86's store buffers too, or the Java memory model. Default: java.")
    private @Nullable String model;

    @Option(
            names = "--stall",
            paramLabel = "TIME",
            description = "The longest that the explorer holds up a thread which could run. Default: 1s.")
    private @Nullable String stall;

    @Option(names = "--races", description = "A data race on a field outside trusted code fails an explored test.")
    private boolean races;

    @Option(
            names = "--trust",
            paramLabel = "PACKAGE",
            description =
                    "Take its accesses for sequentially consistent, and leave it out of witnesses. May be repeated.")
    private List<String> trusted = new ArrayList<>();

    @Option(
            names = "--max-threads",
            paramLabel = "N",
            description = "The most threads in one explored execution. Default: 1000.")
    private @Nullable Integer maxThreads;

    @Option(
            names = "--max-steps",
            paramLabel = "N",
            description = "The most steps in one explored execution. Default: 10000000.")
    private @Nullable Long maxSteps;

    void applyTo(RunRequest request) {
        Optional.ofNullable(stall).map(text -> Durations.parse("--stall", text)).ifPresent(request::stall);
        Optional.ofNullable(model).ifPresent(request::model);
        if (races) {
            request.races();
        }
        trusted.forEach(request::trust);
        Optional.ofNullable(maxThreads).ifPresent(request::maxThreads);
        Optional.ofNullable(maxSteps).ifPresent(request::maxSteps);
    }
}
