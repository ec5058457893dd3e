package dev.markword.junit;

import java.io.File;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Finds the class path of the running test. {@code java.class.path} alone does not tell: a launcher may load the tests
 * through a loader of its own, and a modular project has its classes on the module path. A jar that holds only a
 * manifest needs no unpacking, as a forked JVM follows its {@code Class-Path} too.
 */
final class TestClassPath {
    /** A build tool may add these to the tests' JVM, and leave them out of {@code java.class.path}. */
    private static final List<String> PLATFORM = List.of(
            "org.junit.platform.launcher.Launcher",
            "org.junit.platform.engine.TestEngine",
            "org.junit.jupiter.engine.JupiterTestEngine");

    private TestClassPath() {}

    static List<Path> entries() {
        Stream<Path> stated = Stream.of(
                        Thread.currentThread().getContextClassLoader(), TestClassPath.class.getClassLoader())
                .flatMap(loader -> Stream.iterate(loader, Objects::nonNull, ClassLoader::getParent))
                .flatMap(TestClassPath::entriesOf);
        return Stream.concat(stated, platform())
                .filter(Files::exists)
                .distinct()
                .toList();
    }

    /** The jar or folder that a class came from. The JDK's own classes have none. */
    static Optional<Path> homeOf(Class<?> type) {
        return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
                .map(CodeSource::getLocation)
                .flatMap(TestClassPath::file);
    }

    private static Stream<Path> platform() {
        return PLATFORM.stream().flatMap(name -> {
            try {
                return homeOf(Class.forName(name, false, Thread.currentThread().getContextClassLoader())).stream();
            } catch (ClassNotFoundException | LinkageError notUnderJupiter) {
                return Stream.empty();
            }
        });
    }

    private static Stream<Path> entriesOf(ClassLoader loader) {
        if (loader instanceof URLClassLoader isolated) {
            return Stream.of(isolated.getURLs()).flatMap(url -> file(url).stream());
        }
        if (loader == ClassLoader.getSystemClassLoader()) {
            return Stream.concat(split("java.class.path"), split("jdk.module.path"));
        }
        return Stream.empty();
    }

    private static Stream<Path> split(String property) {
        return Stream.of(System.getProperty(property, "").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(Path::of);
    }

    private static Optional<Path> file(URL url) {
        if (!url.getProtocol().equals("file")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Path.of(url.toURI()));
        } catch (URISyntaxException unescaped) {
            return Optional.of(Path.of(url.getPath()));
        }
    }
}
