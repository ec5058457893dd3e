package dev.markword.runner.input;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Jars and folders, in order. */
public record ClassPath(List<Path> entries) {
    public static final ClassPath EMPTY = new ClassPath(List.of());

    public ClassPath {
        entries = entries.stream()
                .map(entry -> entry.toAbsolutePath().normalize())
                .distinct()
                .toList();
    }

    /** Parses an option's value as {@code java -cp} would, {@code lib/*} included, but refuses what does not exist. */
    public static ClassPath parse(String option, String text) {
        List<Path> entries =
                split(text).flatMap(entry -> expand(option, entry).stream()).toList();
        if (entries.isEmpty()) {
            throw new BadInputException(
                    option + " '" + text + "' names no jar or folder; give a class path as for java -cp");
        }
        return new ClassPath(entries);
    }

    /** Returns the class path of the running JVM. */
    public static ClassPath ofThisJvm() {
        return new ClassPath(
                split(System.getProperty("java.class.path")).map(Path::of).toList());
    }

    public boolean isEmpty() {
        return entries.isEmpty();
    }

    /** Returns this class path with another behind it. */
    public ClassPath then(ClassPath other) {
        return new ClassPath(
                Stream.concat(entries.stream(), other.entries.stream()).toList());
    }

    /** Opens a loader that sees these entries and nothing of the running application. */
    public URLClassLoader open() {
        return new URLClassLoader(entries.stream().map(ClassPath::url).toArray(URL[]::new), null) {
            /** The JDK would share the open jar with every other reader in the JVM, and close it with this loader. */
            @Override
            public @Nullable InputStream getResourceAsStream(String name) {
                URL resource = findResource(name);
                if (resource == null) {
                    return null;
                }
                try {
                    URLConnection connection = resource.openConnection();
                    connection.setUseCaches(false);
                    return connection.getInputStream();
                } catch (IOException unreadable) {
                    return null;
                }
            }
        };
    }

    @Override
    public String toString() {
        return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    private static Stream<String> split(String text) {
        return Stream.of(text.strip().split(File.pathSeparator, -1)).filter(entry -> !entry.isBlank());
    }

    private static List<Path> expand(String option, String entry) {
        boolean wildcard = entry.equals("*") || entry.endsWith("/*") || entry.endsWith(File.separator + "*");
        try {
            Path path = Path.of(wildcard ? entry.substring(0, entry.length() - 1) : entry);
            if (!Files.exists(path)) {
                throw new BadInputException(
                        option + ": " + entry + " does not exist; build it first, or correct the path");
            }
            List<Path> paths = wildcard ? jarsIn(path) : List.of(path);
            for (Path each : paths) {
                if (!Files.isDirectory(each)) {
                    new ZipFile(each.toFile()).close();
                }
            }
            return paths;
        } catch (IOException | InvalidPathException e) {
            throw new BadInputException(
                    option + ": " + entry + " is not a readable jar or folder (" + e.getMessage()
                            + "); name compiled classes"
                            + (entry.endsWith(".java") ? ", or give the source file with no option before it" : ""),
                    e);
        }
    }

    private static List<Path> jarsIn(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(".jar"))
                    .sorted()
                    .toList();
        }
    }

    private static URL url(Path entry) {
        try {
            return entry.toUri().toURL();
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
    }
}
