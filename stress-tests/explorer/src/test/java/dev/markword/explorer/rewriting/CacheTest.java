package dev.markword.explorer.rewriting;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The files that keep the rewritten JDK: their format, their folder and their names. */
class CacheTest {
    private static final byte[] FIRST = {1, 2, 3};
    private static final byte[] SECOND = {4, 5};

    @TempDir
    Path folder;

    @Test
    void aFileOnlyGrows() {
        assertThat(file().read()).isEmpty();
        file().write(List.of(FIRST));
        file().write(List.of(FIRST, SECOND));
        file().write(List.of(SECOND));

        assertThat(file().read()).containsExactly(FIRST, SECOND);
        assertThat(folder.toFile().list()).containsExactly("build.jdk");
    }

    @Test
    void aFileThatIsCutOrChangedAnywhereIsBegunAgain() throws IOException {
        file().write(List.of(FIRST, SECOND));
        Path path = folder.resolve("build.jdk");
        byte[] whole = Files.readAllBytes(path);
        for (int at = 0; at < whole.length; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= (byte) 0x81;
            for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
                Files.write(path, damaged);
                assertThat(file().read()).as("at %d", at).isEmpty();
                file().write(List.of(SECOND));
                assertThat(file().read()).containsExactly(SECOND);
            }
        }
    }

    @Test
    void theFileOfAnotherBuildIsNotBelieved() throws IOException {
        new CacheFile(folder.toFile(), "other").write(List.of(FIRST));
        Files.move(folder.resolve("other.jdk"), folder.resolve("build.jdk"));

        assertThat(file().read()).isEmpty();
    }

    @Test
    void aReaderBesideTwoWritersSeesWholeFiles() {
        file().write(List.of(FIRST));
        CompletableFuture<Void> writers = CompletableFuture.allOf(grow(FIRST), grow(SECOND));
        do {
            assertThat(file().read()).isNotEmpty();
        } while (!writers.isDone());
        writers.join();
        assertThat(folder.toFile().list()).containsExactly("build.jdk");
    }

    private CompletableFuture<Void> grow(byte[] head) {
        Runnable writes = () -> {
            for (int size = 1; size < 50; size++) {
                file().write(List.of(head, new byte[size << 10]));
            }
        };
        return CompletableFuture.runAsync(writes, task -> new Thread(task).start());
    }

    @Test
    void aFolderThatCannotBeWrittenCostsOnlyTheCache() throws IOException {
        Path home = Files.createFile(folder.resolve("no folder"));
        CacheFile file = new CacheFile(home.toFile(), "build");
        file.write(List.of(FIRST));

        assertThat(file.read()).isEmpty();
        assertThat(CacheFolder.open(Map.of("HOME", home.toString()))).isEmpty();
        assertThat(CacheFolder.open(Map.of("HOME", "?"))).isEmpty();
    }

    @Test
    void theFolderIsTheUsersOwn() {
        String home = folder.toString();
        assertThat(CacheFolder.open(Map.of("HOME", home, "XDG_CACHE_HOME", "relative")))
                .contains(folder.resolve(".cache/markword"));
        assertThat(CacheFolder.open(Map.of("HOME", "?", "XDG_CACHE_HOME", home)))
                .contains(folder.resolve("markword"));
    }

    @Test
    void theFilesThatWereUsedLongestAgoAndThoseOfKilledWritersArePruned() throws IOException {
        File cache = Files.createDirectory(folder.resolve("markword")).toFile();
        for (int i = 0; i <= CacheFolder.MOST_FILES; i++) {
            new CacheFile(cache, "b" + i).write(List.of(FIRST));
            assertThat(new File(cache, "b" + i + ".jdk").setLastModified(1000L * (i + 1)))
                    .isTrue();
        }
        for (String name : List.of("killed.partial", "growing.partial", "foreign")) {
            File file = Files.createFile(cache.toPath().resolve(name)).toFile();
            assertThat(name.startsWith("growing") || file.setLastModified(1000)).isTrue();
        }
        assertThat(new CacheFile(cache, "b0").read()).isNotEmpty();

        assertThat(CacheFolder.open(Map.of("XDG_CACHE_HOME", folder.toString())))
                .isPresent();
        assertThat(cache.list())
                .hasSize(CacheFolder.MOST_FILES + 2)
                .contains("b0.jdk", "growing.partial", "foreign")
                .doesNotContain("b1.jdk", "killed.partial");
    }

    @Test
    void aBuildIsNamedByWhatItsOwnFilesHold() throws IOException {
        Path table = Files.createDirectories(folder.resolve("classes/own/deep")).resolve("jdk.txt");
        Files.write(table, FIRST);
        Path jar = folder.resolve("kit.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            for (String name : List.of("own/deep/jdk.txt", "other/Library.class")) {
                out.putNextEntry(new ZipEntry(name));
                out.write(FIRST);
            }
        }
        long packed = BuildName.hash(jar.toFile(), "own");

        assertThat(BuildName.hash(folder.resolve("classes").toFile(), "own")).isEqualTo(packed);
        Files.write(table, SECOND);
        assertThat(BuildName.hash(folder.resolve("classes").toFile(), "own")).isNotEqualTo(packed);
        assertThat(BuildName.ofThisJvm()).isEqualTo(BuildName.ofThisJvm());
    }

    private CacheFile file() {
        return new CacheFile(folder.toFile(), "build");
    }
}
