package dev.markword.benchmarks.startup;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;

/** The program, and the jar that it runs from. */
public final class LoadClasses {
    private static final String PATTERN = "Loaded00000";
    private static final String PACKAGE = LoadClasses.class.getPackageName();

    private LoadClasses() {}

    public static void main(String[] args) throws ReflectiveOperationException {
        for (int i = Integer.parseInt(args[0]); i > 0; i--) {
            Class.forName(PACKAGE.concat(".").concat(nameOf(i)))
                    .asSubclass(Runnable.class)
                    .getConstructor()
                    .newInstance()
                    .run();
        }
    }

    public static void writeJar(Path jar, int classes) throws IOException {
        String pattern = new String(read(PATTERN), ISO_8859_1);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            write(out, "LoadClasses", read("LoadClasses"));
            for (int i = 1; i <= classes; i++) {
                write(out, nameOf(i), pattern.replace(PATTERN, nameOf(i)).getBytes(ISO_8859_1));
            }
        }
    }

    private static String nameOf(int index) {
        String digits = Integer.toString(index);
        return PATTERN.substring(0, PATTERN.length() - digits.length()).concat(digits);
    }

    private static byte[] read(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(LoadClasses.class.getResourceAsStream(name + ".class"))) {
            return in.readAllBytes();
        }
    }

    private static void write(JarOutputStream out, String name, byte[] bytes) throws IOException {
        out.putNextEntry(new JarEntry(PACKAGE.replace('.', '/') + "/" + name + ".class"));
        out.write(bytes);
    }
}
