package dev.markword.architecture;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The checkout, as the tests of this module see it after the others have been built. */
final class Project {
    private static final Path ROOT = Path.of("..", "..").toAbsolutePath().normalize();

    private Project() {}

    /** Returns the folder of each module's main classes, by the module's name. */
    static Map<String, Path> classes() throws IOException {
        return Pattern.compile("<module>(.*)</module>")
                .matcher(Files.readString(ROOT.resolve("pom.xml")))
                .results()
                .map(module -> ROOT.resolve(module.group(1)))
                .filter(module -> Files.isDirectory(module.resolve("src/main")))
                .collect(Collectors.toMap(
                        module -> module.getFileName().toString(), module -> module.resolve("target/classes")));
    }

    /** Returns the files that every release left, whose names end in some way. They are never rewritten. */
    static List<Path> released(String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("src/test/resources/released"))) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }
}
