package dev.markword.cli;

import dev.markword.hotspot.jvm.Jvm;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The JVM that {@code trace} and {@code layout} observe. */
final class JavaOption {
    @Option(
            names = "--java",
            paramLabel = "PATH",
            description = "The JVM to observe: a JDK's folder or its java launcher. Default: this one.")
    private @Nullable Path path;

    boolean isGiven() {
        return path != null;
    }

    Jvm jvm() {
        return path == null ? Jvm.current() : Jvm.at(path);
    }
}
