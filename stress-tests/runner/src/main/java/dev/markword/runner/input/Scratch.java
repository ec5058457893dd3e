package dev.markword.runner.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A temporary folder for the files that a run makes for its forks. It exists from its first use to the end of the run. */
public final class Scratch implements AutoCloseable {
    private @Nullable Path root;

    /** Returns a new, empty folder. */
    public synchronized Path folder(String purpose) {
        try {
            if (root == null) {
                root = Files.createTempDirectory("markword");
            }
            return Files.createTempDirectory(root, purpose);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot write to the temporary folder (" + e.getMessage()
                            + "); choose another with -Djava.io.tmpdir",
                    e);
        }
    }

    @Override
    public synchronized void close() {
        if (root == null) {
            return;
        }
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        } catch (IOException | UncheckedIOException stillInUse) {
            // The system will sweep it up, and the verdict does not depend on it.
        }
    }
}
