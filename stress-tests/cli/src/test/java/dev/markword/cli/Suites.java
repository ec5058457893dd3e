package dev.markword.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** Compiles the fixtures in {@code src/test/suites} as a user would, each once. */
final class Suites {
    private static final Path BUILT =
            Path.of("target", "suites", UUID.randomUUID().toString()).toAbsolutePath();
    private static final Map<String, Path> COMPILED = new HashMap<>();

    private Suites() {}

    /** Returns the folder of a fixture's classes. */
    static synchronized String compiled(String name) {
        String file = Character.toUpperCase(name.charAt(0)) + name.substring(1) + ".java";
        return COMPILED.computeIfAbsent(
                        name, key -> compile(Path.of("src/test/suites", name, file), BUILT.resolve(name)))
                .toString();
    }

    static Path compile(Path source, Path folder) {
        String[] arguments = {
            "--release",
            "17",
            "-encoding",
            "UTF-8",
            "-cp",
            System.getProperty("java.class.path"),
            "-processor",
            "org.openjdk.jcstress.infra.processors.JCStressTestProcessor",
            "-d",
            folder.toString(),
            source.toString()
        };
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, log, log, arguments);
        assertThat(status).as(log.toString(UTF_8)).isZero();
        return folder;
    }

    /** Packs a fixture into a jar, after a change to its files, which are given by their names in the jar. */
    static String jar(String name, Path jar, Consumer<Map<String, byte[]>> change) throws IOException {
        Path root = Path.of(compiled(name));
        Map<String, byte[]> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(root)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(root.relativize(file).toString().replace(File.separatorChar, '/'), Files.readAllBytes(file));
            }
        }
        change.accept(files);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                out.putNextEntry(new JarEntry(file.getKey()));
                out.write(file.getValue());
            }
        }
        return jar.toString();
    }
}
