package dev.markword.runner.source;

import dev.markword.results.Listing;
import dev.markword.results.Source;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The source files that a suite ships. Not thread-safe. */
public final class Sources {
    static final String SHIPPED = "META-INF/markword/sources/";

    /** The second is where a sources jar, or a source folder, has them when it is put on the class path. */
    private static final List<String> ROOTS = List.of(SHIPPED, "");

    private record TestFile(Listing listing, Optional<SourceFile> parsed) {}

    private final ClassLoader suite;
    private final List<Listing> users;
    private final Map<String, Optional<TestFile>> files = new HashMap<>();

    public Sources(URLClassLoader suite) {
        this.suite = suite;
        this.users = UserFiles.on(suite);
    }

    /** Returns what there is of a test's code and of the code that it may call: a report can do without either. */
    public Optional<Source> of(String testName) {
        // The name does not say where the top-level class ends and the nested ones begin.
        List<String> parts = List.of(testName.split("[.$]", -1));
        for (int end = parts.size(); end > 0; end--) {
            Optional<TestFile> file =
                    files.computeIfAbsent(String.join("/", parts.subList(0, end)) + ".java", this::load);
            if (file.isPresent()) {
                return Optional.of(source(file.get(), parts.subList(end - 1, parts.size())));
            }
        }
        return users.isEmpty() ? Optional.empty() : Optional.of(new Source("", List.of(), users));
    }

    /** A test of the kit comes after the user's code that it calls. */
    private Source source(TestFile file, List<String> classNames) {
        List<Listing> listings = new ArrayList<>(users);
        if (users.stream()
                .noneMatch(listing -> listing.path().equals(file.listing().path()))) {
            listings.add(file.listing());
        }
        return file.parsed()
                .flatMap(parsed -> parsed.test(classNames))
                .map(test -> new Source(test.shared(), test.methods(), listings))
                .orElseGet(() -> new Source("", List.of(), listings));
    }

    private Optional<TestFile> load(String path) {
        return ROOTS.stream()
                .flatMap(root -> read(root + path).stream())
                .findFirst()
                .map(lines -> new TestFile(Listing.of(path, lines), SourceFile.parse(lines)));
    }

    private Optional<List<String>> read(String resource) {
        try (InputStream in = suite.getResourceAsStream(resource)) {
            return in == null ? Optional.empty() : Optional.of(SourceFile.lines(in.readAllBytes()));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
