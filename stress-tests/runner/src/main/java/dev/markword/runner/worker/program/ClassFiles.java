package dev.markword.runner.worker.program;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Looks into the classes of a jar or folder without loading them. */
public final class ClassFiles {
    private static final String SUFFIX = ".class";

    private ClassFiles() {}

    /** Returns the names of the classes whose bytes, read as a character each, pass a test. */
    public static Set<String> in(Path root, Predicate<String> wanted) throws IOException {
        Set<String> names = new TreeSet<>();
        if (Files.isDirectory(root)) {
            try (Stream<Path> files = Files.walk(root, FileVisitOption.FOLLOW_LINKS)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    String path = root.relativize(file).toString().replace(File.separatorChar, '/');
                    if (isClass(path) && wanted.test(Files.readString(file, ISO_8859_1))) {
                        names.add(nameOf(path));
                    }
                }
            }
            return names;
        }
        try (ZipFile jar = new ZipFile(root.toFile())) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (isClass(entry.getName())) {
                    try (InputStream in = jar.getInputStream(entry)) {
                        if (wanted.test(new String(in.readAllBytes(), ISO_8859_1))) {
                            names.add(nameOf(entry.getName()));
                        }
                    }
                }
            }
        }
        return names;
    }

    /** The kit's and JUnit's own classes name JUnit's annotations, and are no tests. */
    private static boolean isClass(String path) {
        return path.endsWith(SUFFIX)
                && !path.endsWith("-info" + SUFFIX)
                && Stream.of(
                                "META-INF/",
                                "org/junit/",
                                "junit/",
                                "dev/markword/runner/worker/program/",
                                "dev/markword/shaded/")
                        .noneMatch(path::startsWith);
    }

    private static String nameOf(String path) {
        return path.substring(0, path.length() - SUFFIX.length()).replace('/', '.');
    }
}
