package dev.markword.runner.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.markword.results.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The source files that a suite ships. Not thread-safe. */
public final class Sources {
    /** The second is where a sources jar, or a source folder, has them when it is put on the class path. */
    private static final List<String> ROOTS = List.of("META-INF/markword/sources/", "");

    private final ClassLoader suite;
    private final Map<String, Optional<SourceFile>> files = new HashMap<>();

    public Sources(ClassLoader suite) {
        this.suite = suite;
    }

    /** Returns a test's code, or nothing if its source is absent or does not parse: a report can do without it. */
    public Optional<Source> of(String testName) {
        // The name does not say where the top-level class ends and the nested ones begin.
        List<String> parts = List.of(testName.split("[.$]", -1));
        for (int end = parts.size(); end > 0; end--) {
            Optional<SourceFile> file = files.computeIfAbsent(String.join("/", parts.subList(0, end)), this::load);
            if (file.isPresent()) {
                return file.get().test(parts.subList(end - 1, parts.size()));
            }
        }
        return Optional.empty();
    }

    private Optional<SourceFile> load(String classAsPath) {
        return ROOTS.stream()
                .flatMap(root -> read(root + classAsPath + ".java").stream())
                .findFirst()
                .flatMap(SourceFile::parse);
    }

    private Optional<String> read(String resource) {
        try (InputStream in = suite.getResourceAsStream(resource)) {
            return in == null ? Optional.empty() : Optional.of(new String(in.readAllBytes(), UTF_8));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
