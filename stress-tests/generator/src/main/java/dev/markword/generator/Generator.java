package dev.markword.generator;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The build's entry point: {@code Generator DIRECTORY} brings that source root up to date. */
public final class Generator {
    private Generator() {}

    public static void main(String[] args) throws IOException {
        if (args.length != 1) {
            throw new IllegalArgumentException("expected one argument, the directory to write the tests to");
        }
        write(families(), Path.of(args[0]));
    }

    private static List<TestSource> families() {
        return Stream.of(
                        ExclusionFamily.tests(),
                        VisibilityFamily.tests(),
                        ProgressFamily.tests(),
                        AccessModeFamily.tests(),
                        LockedLitmusFamily.tests(),
                        TransitionFamily.tests(),
                        HashFamily.tests(),
                        QueuePolicyFamily.tests(),
                        WaitFamily.tests(),
                        BarrierFamily.tests())
                .flatMap(List::stream)
                .toList();
    }

    /** Leaves unchanged files alone, so that an unchanged suite is not compiled again. */
    static void write(List<TestSource> tests, Path root) throws IOException {
        Set<Path> current = new HashSet<>();
        for (TestSource test : tests) {
            Path file = root.resolve(test.path());
            if (!current.add(file)) {
                throw new IllegalArgumentException("two tests are named " + test.path() + "; rename one row");
            }
            String text = test.render();
            if (!Files.exists(file) || !Files.readString(file).equals(text)) {
                Files.createDirectories(file.getParent());
                Files.writeString(file, text);
            }
        }
        deleteOthers(root, current);
    }

    private static void deleteOthers(Path root, Set<Path> current) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.toList()) {
                if (file.toString().endsWith(".java") && !current.contains(file)) {
                    Files.delete(file);
                }
            }
        }
    }
}
