package dev.markword.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.markword.fixtures.Budgets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The runnable jar, away from the checkout. */
class BundledJarIT {
    private static final Path JAR = Path.of("target/markword.jar");

    @TempDir
    Path folder;

    @Test
    void runsABuiltInTestFromAnotherFolder() throws Exception {
        Files.copy(JAR, folder.resolve("markword.jar"));
        String name = markword("list", "--lock", ReentrantLock.class.getName())
                .output()
                .lines()
                .findFirst()
                .orElseThrow();
        assertThat(name).startsWith("dev.markword.suite.contract.");

        KitProcess run = markword("run", "-t", Pattern.quote(name) + "$", "--budget", Budgets.UNTIL_JUDGED);
        assertThat(run.results().tests()).singleElement().matches(test -> test.samples() > 0 && test.source() != null);
        assertThat(run.results().environment().kitVersion()).matches("\\d+\\..*");
    }

    @ParameterizedTest
    @ValueSource(strings = {"jcstress-core", "jol-core"})
    void keepsTheLicenceOf(String library) throws IOException {
        try (ZipFile jar = new ZipFile(JAR.toFile())) {
            ZipEntry licence = jar.stream()
                    .filter(entry -> entry.getName().matches("META-INF/licenses/" + library + "[^/]*/LICENSE"))
                    .findFirst()
                    .orElseThrow();
            assertThat(new String(jar.getInputStream(licence).readAllBytes(), UTF_8))
                    .contains("GNU General Public License", "\"CLASSPATH\" EXCEPTION");
        }
    }

    private KitProcess markword(String... arguments) throws Exception {
        Stream<String> command = Stream.concat(
                Stream.of(KitProcess.JAVA, KitProcess.QUICK_START, "-jar", "markword.jar"), Stream.of(arguments));
        return new KitProcess(folder, command.toList()).await().expectExit(0);
    }
}
