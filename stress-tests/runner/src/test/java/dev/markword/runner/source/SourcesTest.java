package dev.markword.runner.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.results.Listing;
import dev.markword.results.Source;
import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.Witness;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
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
        assertThat(find("a/Outer.txt", OUTER, "a.Outer.Race")).isEmpty();
        assertThat(find(SHIPPED, OUTER, "b.Elsewhere")).isEmpty();
        assertThat(find(SHIPPED, OUTER, "a.Outer.Renamed")).isEmpty();
        assertThat(find(SHIPPED, OUTER.substring(0, 200), "a.Outer.Race")).isEmpty();
    }

    @Test
    void aResultKeepsTheLinesAroundThoseThatItsFailureNames() throws IOException {
        save(SHIPPED, OUTER);
        save("a/Unrelated.java", OUTER);
        assertThat(cited("a.Outer.Race", "Outer.java:15", "Outer.java:900"))
                .singleElement()
                .satisfies(listing -> {
                    assertThat(listing.path()).isEqualTo("a/Outer.java");
                    assertThat(listing.lines()).extracting(Listing.Line::number).containsExactly(13, 14, 15, 16, 17);
                    assertThat(listing.lines().get(2).text()).endsWith("x = \"} @Actor\".length();");
                });
        assertThat(cited("a.Outer.Race")).isEmpty();
    }

    @Test
    void aLockInAJarComesBeforeTheKitsTestAndTheHarnessStaysOut() throws IOException {
        save("META-INF/markword/sources/dev/markword/suite/contract/Exclusion.java", "class Exclusion {}");
        save("META-INF/markword/sources/dev/markword/contracts/script/Scene.java", "class Scene {}");
        try (ZipOutputStream jar = new ZipOutputStream(Files.newOutputStream(root.resolve("sources.jar")))) {
            jar.putNextEntry(new ZipEntry("my/Lock.java"));
            jar.write("class Lock {}".getBytes(UTF_8));
        }
        assertThat(cited(
                        "dev.markword.suite.contract.Exclusion.Two", "Exclusion.java:1", "Scene.java:1", "Lock.java:1"))
                .extracting(Listing::path)
                .containsExactly("my/Lock.java", "dev/markword/suite/contract/Exclusion.java");
    }

    private List<Listing> cited(String test, String... places) throws IOException {
        List<Witness.Step> steps = Stream.of(places)
                .map(place -> new Witness.Step("t", place, "read", "x", "plain", "0", 0, false))
                .toList();
        return TestResult.builder(test, Status.FAILED)
                .witnesses(List.of(new Witness("1", "", true, "", "", "", steps)))
                .source(source(test).orElseThrow())
                .build()
                .source()
                .listings();
    }

    /** Returns the actors, and what they share. */
    private Optional<Source> find(String resource, String text, String test) throws IOException {
        save(resource, text);
        return source(test)
                .filter(source -> !source.methods().isEmpty())
                .map(source -> new Source(source.shared(), source.methods()));
    }

    private void save(String resource, String text) throws IOException {
        Path file = root.resolve(resource);
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }

    private Optional<Source> source(String test) throws IOException {
        URL[] entries = {
            root.toUri().toURL(), root.resolve("sources.jar").toUri().toURL()
        };
        try (URLClassLoader suite = new URLClassLoader(entries, null)) {
            return new Sources(suite).of(test);
        }
    }
}
