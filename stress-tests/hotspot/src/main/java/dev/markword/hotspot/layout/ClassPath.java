package dev.markword.hotspot.layout;

import dev.markword.hotspot.InvalidInputException;
import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;

/** A class path as {@code java -cp} reads it, except that an entry which is not there is a mistake. */
final class ClassPath {
    private ClassPath() {}

    /** The user's entries come before the kit's, so their copy of a library that the kit bundles is the one shown. */
    static ClassLoader loader(String classPath) {
        String entries = classPath + File.pathSeparator + System.getProperty("java.class.path");
        URL[] urls = Arrays.stream(entries.split(File.pathSeparator, -1))
                .flatMap(entry -> expand(new File(entry).getAbsoluteFile()))
                .map(ClassPath::url)
                .toArray(URL[]::new);
        return new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
    }

    private static Stream<File> expand(File entry) {
        if (entry.exists()) {
            return Stream.of(entry);
        }
        File[] siblings = entry.getName().equals("*") ? entry.getParentFile().listFiles() : null;
        if (siblings == null) {
            throw new InvalidInputException(
                    "--class-path names " + entry + ", which does not exist; correct or remove it");
        }
        return Arrays.stream(siblings)
                .filter(file -> file.getName().toLowerCase(Locale.ROOT).endsWith(".jar"))
                .sorted();
    }

    private static URL url(File entry) {
        try {
            return entry.toURI().toURL();
        } catch (MalformedURLException e) {
            throw new IllegalStateException("a file's URI is a URL", e);
        }
    }
}
