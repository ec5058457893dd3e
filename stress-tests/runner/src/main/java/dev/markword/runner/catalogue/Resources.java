package dev.markword.runner.catalogue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Reads class-path resources. */
final class Resources {
    private Resources() {}

    /** Returns a class that jcstress generated, if a jar or folder has any. */
    static Optional<String> anyRunner(Path entry) throws IOException {
        if (Files.isRegularFile(entry)) {
            try (ZipFile jar = new ZipFile(entry.toFile())) {
                return jar.stream()
                        .map(ZipEntry::getName)
                        .filter(Resources::isRunner)
                        .findFirst();
            }
        }
        try (Stream<Path> files = Files.walk(entry)) {
            return files.map(file -> entry.relativize(file).toString().replace(File.separatorChar, '/'))
                    .filter(Resources::isRunner)
                    .findFirst();
        }
    }

    /** Returns the first resource of a name, a character for each byte, or an empty text if there is none. */
    static String search(URLClassLoader loader, String name) throws IOException {
        URL resource = loader.findResource(name);
        return resource == null ? "" : new String(read(resource), ISO_8859_1);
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
