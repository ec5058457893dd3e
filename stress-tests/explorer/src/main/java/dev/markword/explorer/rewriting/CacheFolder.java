package dev.markword.explorer.rewriting;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The folder in which each {@link CacheFile} outlasts its run. */
final class CacheFolder {
    static final int MOST_FILES = 8;

    /** A partial file of this age has lost its writer. */
    private static final Duration ABANDONED = Duration.ofMinutes(10);

    private record Entry(File file, long used) {}

    private CacheFolder() {}

    /** Makes the user's folder and prunes it. Returns nothing if the user has none that can be written. */
    static Optional<Path> open(Map<String, String> environment) {
        String home = environment.getOrDefault("HOME", System.getProperty("user.home"));
        return Stream.of(new File(environment.getOrDefault("XDG_CACHE_HOME", "")), new File(home, ".cache"))
                .filter(File::isAbsolute)
                .findFirst()
                .map(caches -> new File(caches, "markword"))
                .filter(CacheFolder::prepare)
                .map(File::toPath);
    }

    private static boolean prepare(File folder) {
        boolean unused = folder.mkdirs();
        if (!folder.isDirectory() || !folder.canWrite()) {
            return false;
        }
        long abandoned = System.currentTimeMillis() - ABANDONED.toMillis();
        Stream.concat(
                        newestFirst(folder, CacheFile.SUFFIX).stream().skip(MOST_FILES),
                        newestFirst(folder, CacheFile.PARTIAL_SUFFIX).stream()
                                .filter(entry -> entry.used() < abandoned))
                .forEach(CacheFolder::delete);
        return true;
    }

    /** Each time is read once, as other runs change them. */
    private static List<Entry> newestFirst(File folder, String suffix) {
        return Arrays.stream(Objects.requireNonNullElse(folder.listFiles(), new File[0]))
                .filter(file -> file.getName().endsWith(suffix))
                .map(file -> new Entry(file, file.lastModified()))
                .sorted(Comparator.comparingLong(Entry::used).reversed())
                .toList();
    }

    private static void delete(Entry entry) {
        try {
            Files.deleteIfExists(entry.file().toPath());
        } catch (IOException inUse) {
            // A later run tries again.
        }
    }
}
