package dev.markword.runner.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Source;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
    private static final String SHIPPED = "META-INF/markword/sources/a/Outer.java";
    private static final String OUTER = """
            package a;
            public class Outer {
                static class Base {
                    int x; // plain
                }
                @JCStressTest
                public static class Race extends Base {
                    int y;

                    @Arbiter public void after(I_Result r) { r.r1 = x; }

                    // Writes first.
                    @Actor
                    public void writer() {
                        x = "} @Actor".length();
                    }

                    @org.openjdk.jcstress.annotations.Actor
                    public void reader() { y = x; }
                }
            }
            """;
    private static final Source RACE = new Source(
            "int x; // plain\nint y;",
            List.of(
                    new Source.Method(
                            "actor",
                            "writer",
                            "// Writes first.\npublic void writer() {\n    x = \"} @Actor\".length();\n}"),
                    new Source.Method("actor", "reader", "public void reader() { y = x; }"),
                    new Source.Method("arbiter", "after", "public void after(I_Result r) { r.r1 = x; }")));

    @TempDir
    Path root;

    @Test
    void cutsTheActorsOfANestedTest() throws IOException {
        assertThat(find(SHIPPED, OUTER, "a.Outer.Race")).hasValue(RACE);
        assertThat(find(SHIPPED, OUTER, "a.Outer$Race")).hasValue(RACE);
    }

    @Test
    void readsASourceFolderOnTheClassPath() throws IOException {
        assertThat(find("a/Outer.java", OUTER, "a.Outer.Race")).hasValue(RACE);
    }

    @Test
    void readsAFileSavedOnWindows() throws IOException {
        String saved = "\uFEFF" + OUTER.replace("\n", "\r\n").replace("    ", "\t");
        assertThat(find(SHIPPED, saved, "a.Outer.Race")).hasValue(RACE);
    }

    @Test
    void doesWithoutASourceThatIsAbsentOrBroken() throws IOException {
        assertThat(find(SHIPPED, OUTER, "b.Elsewhere")).isEmpty();
        assertThat(find(SHIPPED, OUTER, "a.Outer.Renamed")).isEmpty();
        assertThat(find(SHIPPED, OUTER.substring(0, 200), "a.Outer.Race")).isEmpty();
    }

    private Optional<Source> find(String resource, String text, String test) throws IOException {
        Path file = root.resolve(resource);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
        try (URLClassLoader suite = new URLClassLoader(new URL[] {root.toUri().toURL()}, null)) {
            return new Sources(suite).of(test);
        }
    }
}
