package dev.markword.runner.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClassPathTest {
    @Test
    void closingItsLoaderLeavesOtherReadersOfAJarAlone(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("kit.jar");
        try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar))) {
            out.putNextEntry(new ZipEntry("seven"));
            out.write(7);
        }
        try (InputStream other =
                URI.create("jar:" + jar.toUri() + "!/seven").toURL().openStream()) {
            try (URLClassLoader loader = new ClassPath(List.of(jar)).open();
                    InputStream own = loader.getResourceAsStream("seven")) {
                assertThat(own.read()).isEqualTo(7);
            }
            assertThat(other.read()).isEqualTo(7);
        }
    }
}
