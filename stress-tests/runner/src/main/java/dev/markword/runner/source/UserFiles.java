package dev.markword.runner.source;

import dev.markword.results.JavaFiles;
import dev.markword.results.Listing;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads the source files on a class path, but for the kit's own. */
final class UserFiles {
    private static final Pattern KITS_OWN = Pattern.compile("dev/markword/(suite|contracts|harness)/.*");

    /** They stay in memory for the whole run. */
    private static final long MOST_BYTES = 16 << 20;

    private interface Content {
        InputStream open() throws IOException;
    }

    private final Map<String, Listing> byPath = new LinkedHashMap<>();
    private long bytes;

    private UserFiles() {}

    static List<Listing> on(URLClassLoader loader) {
        UserFiles files = new UserFiles();
        for (URL entry : loader.getURLs()) {
            try {
                files.addAll(Path.of(entry.toURI()));
            } catch (IOException | InvalidPathException | URISyntaxException unreadable) {
                // A report can do without the rest of this entry.
            }
        }
        return List.copyOf(files.byPath.values());
    }

    private void addAll(Path entry) throws IOException {
        if (Files.isDirectory(entry)) {
            for (String name : JavaFiles.under(entry)) {
                Path file = entry.resolve(name);
                add(name, Files.size(file), () -> Files.newInputStream(file));
            }
            return;
        }
        try (ZipFile jar = new ZipFile(entry.toFile())) {
            for (ZipEntry file : jar.stream()
                    .filter(each -> each.getName().endsWith(".java"))
                    .toList()) {
                add(file.getName(), file.getSize(), () -> jar.getInputStream(file));
            }
        }
    }

    private void add(String name, long size, Content content) throws IOException {
        String path = name.startsWith(Sources.SHIPPED) ? name.substring(Sources.SHIPPED.length()) : name;
        if (bytes + size <= MOST_BYTES && !KITS_OWN.matcher(path).matches() && !byPath.containsKey(path)) {
            bytes += size;
            try (InputStream in = content.open()) {
                byPath.put(path, Listing.of(path, SourceFile.lines(in.readAllBytes())));
            }
        }
    }
}
