package dev.markword.runner.catalogue;

import dev.markword.runner.input.BadInputException;
import dev.markword.runner.input.ClassPath;
import dev.markword.runner.input.Quoting;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.processors.JCStressTestProcessor;

/**
 * Generates runners for a suite that another jcstress built. The annotations are in the class files, so the kit's
 * processor needs no source, and the tests' own classes run unchanged.
 *
 * @param folder an empty one, to work in
 */
record Regeneration(ClassPath suite, ClassPath libraries, Path java, Path folder) {
    private static final String JCSTRESS = "org/openjdk/jcstress/";

    /** Returns the new runners with their test list, and the jcstress that they need. */
    ClassPath run() throws IOException, InterruptedException {
        Optional<Javac> javac = Javac.beside(java);
        if (javac.isEmpty()) {
            throw refusal("the JVM under test has no javac to adapt it");
        }
        ClassPath jcstress = jcstressAlone(folder);
        Path classes = Files.createDirectory(folder.resolve("classes"));
        List<String> arguments = new ArrayList<>(List.of(
                "-nowarn",
                "-implicit:none",
                "-d",
                classes.toString(),
                "-processor",
                JCStressTestProcessor.class.getName(),
                "-cp",
                jcstress.then(suite).then(libraries).toString()));
        arguments.addAll(testNames(suite));
        Optional<String> error = javac.get().run(arguments, folder);
        if (error.isPresent()) {
            throw refusal("javac could not adapt it (" + error.get() + ")");
        }
        // The processor reports a test that it cannot handle, but does not fail.
        Set<String> lost = testNames(suite);
        lost.removeAll(testNames(new ClassPath(List.of(classes))));
        if (!lost.isEmpty()) {
            throw refusal("its test " + lost.iterator().next()
                    + " could not be adapted, perhaps for a missing @JCStressMeta class");
        }
        return new ClassPath(List.of(classes)).then(jcstress);
    }

    /** Copies the kit's jcstress without the kit's other libraries, which must not come before the user's. */
    static ClassPath jcstressAlone(Path folder) throws IOException {
        Path jar = folder.resolve("jcstress.jar");
        try (ZipFile kit = new ZipFile(homeOfJcstress().toFile());
                ZipOutputStream copy = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(jar)))) {
            copy.setLevel(0);
            for (ZipEntry entry : Collections.list(kit.entries())) {
                if (entry.getName().startsWith(JCSTRESS) || entry.getName().endsWith("/Contended.class")) {
                    copy.putNextEntry(new ZipEntry(entry.getName()));
                    kit.getInputStream(entry).transferTo(copy);
                }
            }
        }
        return new ClassPath(List.of(jar));
    }

    private static Path homeOfJcstress() throws IOException {
        try {
            return Path.of(Expect.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
    }

    private static Set<String> testNames(ClassPath lists) throws IOException {
        Set<String> names = new TreeSet<>();
        try (URLClassLoader loader = lists.open()) {
            for (URL list : Collections.list(loader.findResources(TestListFile.NAME))) {
                names.addAll(TestListFile.names(list));
            }
        }
        return names;
    }

    private BadInputException refusal(String cause) throws IOException {
        ClassPath compileWith =
                new ClassPath(List.of(homeOfJcstress())).then(suite).then(libraries);
        String command = Quoting.ofThisSystem()
                .line(List.of("javac", "-proc:full", "-cp", compileWith.toString(), "-d", "classes", "@sources.txt"));
        return new BadInputException(suite + " was built with another jcstress, and " + cause
                + "; list its .java files in sources.txt, recompile them with `" + command
                + "`, and give --suite classes");
    }
}
