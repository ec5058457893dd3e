package dev.markword.runner.catalogue;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import java.util.zip.ZipFile;

/** Reads class-path resources. */
final class Resources {
    private Resources() {}

    /** Returns whether a jar or folder holds classes that jcstress generated, but no test list. */
    static boolean hasRunnersButNoList(Path entry) throws IOException {
        if (Files.isRegularFile(entry)) {
            try (ZipFile jar = new ZipFile(entry.toFile())) {
                return jar.getEntry(TestListFile.NAME) == null
                        && jar.stream().anyMatch(file -> isRunner(file.getName()));
            }
        }
        if (!Files.isDirectory(entry) || Files.exists(entry.resolve(TestListFile.NAME))) {
            return false;
        }
        try (Stream<Path> files = Files.walk(entry)) {
            return files.anyMatch(file -> isRunner(file.toString()));
        }
    }

    private static boolean isRunner(String file) {
        return file.endsWith("_jcstress.class");
    }

    /** Without the JDK's cache, which would keep the jar open and miss a rebuilt one. */
    static byte[] read(URL resource) throws IOException {
        URLConnection connection = resource.openConnection();
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
            return in.readAllBytes();
        }
    }
}
