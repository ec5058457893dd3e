package dev.markword.explorer.rewriting;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** The class files of the running JDK, by their internal names. None is loaded. */
final class JdkClasses {
    private static final FileSystem IMAGE = FileSystems.getFileSystem(URI.create("jrt:/"));
    private static final Map<String, String> MODULE_BY_PACKAGE = modulesByPackage();

    private JdkClasses() {}

    /** Lazy, as a prefix may take in thousands of classes. */
    static Stream<String> startingWith(String prefix) {
        String own = packageOf(prefix);
        return MODULE_BY_PACKAGE.keySet().stream()
                .filter(name -> name.equals(own) || name.startsWith(prefix))
                .sorted()
                .flatMap(name -> inPackage(name).stream())
                .filter(name -> name.startsWith(prefix));
    }

    static boolean has(String name) {
        return MODULE_BY_PACKAGE.containsKey(packageOf(name)) && Files.exists(fileOf(name));
    }

    static byte[] read(String name) {
        try {
            return Files.readAllBytes(fileOf(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static ClassNode parse(byte[] bytes, int options) {
        ClassNode type = new ClassNode();
        new ClassReader(bytes).accept(type, options);
        return type;
    }

    private static Path fileOf(String name) {
        return IMAGE.getPath("/modules", MODULE_BY_PACKAGE.get(packageOf(name)), name + ".class");
    }

    private static String packageOf(String name) {
        return name.substring(0, Math.max(0, name.lastIndexOf('/')));
    }

    private static List<String> inPackage(String name) {
        try (Stream<Path> files = Files.list(IMAGE.getPath("/modules", MODULE_BY_PACKAGE.get(name), name))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(file -> file.endsWith(".class"))
                    .map(file -> name + "/" + file.substring(0, file.lastIndexOf('.')))
                    .sorted()
                    .distinct()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Map<String, String> modulesByPackage() {
        Map<String, String> modules = new HashMap<>();
        for (ModuleReference module : ModuleFinder.ofSystem().findAll()) {
            module.descriptor()
                    .packages()
                    .forEach(name -> modules.put(
                            name.replace('.', '/'), module.descriptor().name()));
        }
        return modules;
    }
}
