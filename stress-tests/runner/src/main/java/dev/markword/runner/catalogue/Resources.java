package dev.markword.runner.catalogue;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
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

    /**
     * Reads text in the charset of whatever wrote it: as its byte-order mark says, or UTF-8, or else one byte a character,
     * which keeps the lengths in a test list right.
     */
    static String decode(byte[] bytes) {
        String mark = new String(bytes, 0, Math.min(2, bytes.length), ISO_8859_1);
        if (mark.equals("\u00FF\u00FE") || mark.equals("\u00FE\u00FF")) {
            return new String(bytes, UTF_16);
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString().replaceFirst("^\uFEFF", "");
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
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
