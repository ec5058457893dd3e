package dev.markword.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.explorer.differential.Batch;
import dev.markword.explorer.rewriting.TestLoader;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Tests as people write them, from the resources under {@code everyday}. A {@code Bad} one must fail and any other pass. A
 * constant {@code BOUND} is an expression that the result's bounds must contain, and one of {@code "^$"} asks for
 * "exhausted". A file whose name ends in 25 needs that JDK.
 */
@ExtendWith(InExploringJvm.class)
class EverydayTest {
    private static final Path CLASSES = Path.of("target", "everyday");
    private static ClassLoader loader;

    static List<String> tests() throws IOException, ClassNotFoundException {
        List<Path> sources;
        try (Stream<Path> files = Files.list(Path.of("src", "test", "resources", "everyday"))) {
            sources = files.filter(file -> Runtime.version().feature() >= 25
                            || !file.toString().endsWith("25.java"))
                    .sorted()
                    .toList();
        }
        Batch.compileFiles(sources, CLASSES);
        List<String> names = new ArrayList<>();
        try (URLClassLoader own = Batch.loader(CLASSES)) {
            for (Path source : sources) {
                Class<?> outer =
                        Class.forName("field." + source.getFileName().toString().replace(".java", ""), false, own);
                Tests.nestedIn(outer).forEach(test -> names.add(test.getName()));
            }
        }
        return names;
    }

    @ParameterizedTest
    @MethodSource("tests")
    void hasTheRightVerdict(String name) throws Exception {
        loader = loader == null
                ? new TestLoader(new URL[] {CLASSES.toUri().toURL()}, getClass().getClassLoader())
                : loader;
        Class<?> test = Class.forName(name, false, loader);
        boolean bad = test.getSimpleName().startsWith("Bad");
        int executions = bad ? 3000 : name.endsWith("HugeMap") ? 1 : 60;

        Request request = Request.of(1).forbidding(outcome -> Tests.forbids(test, outcome));
        Result result = Fixtures.explore(test, request, executions, executions);
        String bound = boundOf(test); // only now, as this initializes the class
        if (bound.equals("^$") && !result.finished()) {
            result = Fixtures.explore(test, request, 5000, 5000);
        }

        assertThat(result.obstacle()).isNull();
        assertThat(Fixtures.failure(test, result).isPresent()).as("%s", result).isEqualTo(bad);
        assertThat(result.bounds()).containsPattern(bound);
        if (!bound.isEmpty()) {
            assertThat(result.coverage() == Coverage.EXHAUSTED).isEqualTo(bound.equals("^$"));
        }
    }

    private static String boundOf(Class<?> test) throws IllegalAccessException {
        try {
            return (String) test.getField("BOUND").get(null);
        } catch (NoSuchFieldException e) {
            return "";
        }
    }
}
