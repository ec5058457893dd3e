package dev.markword.runner.catalogue;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLConnection;

/** Reads class-path resources. */
final class Resources {
    private Resources() {}

    /** Without the JDK's cache, which would keep the jar open and miss a rebuilt one. */
    static byte[] read(URL resource) throws IOException {
        URLConnection connection = resource.openConnection();
        connection.setUseCaches(false);
        try (InputStream in = connection.getInputStream()) {
            return in.readAllBytes();
        }
    }
}
