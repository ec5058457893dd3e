package dev.markword.runner.catalogue;

import dev.markword.runner.input.BadInputException;
import dev.markword.runner.input.ClassPath;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;

/** The tests of every suite on a class path, in the order of their names. */
public final class Catalogue {
    private static final String JCSTRESS_VERSION = "0.16";
    private static final String JCSTRESS_POM = "META-INF/maven/org.openjdk.jcstress/jcstress-core/pom.properties";

    /** The way out of a suite that was not built as the runner needs it. */
    public static final String REBUILD = "rebuild the suite from clean with jcstress-core " + JCSTRESS_VERSION;

    private final SortedMap<String, TestEntry> tests = new TreeMap<>();

    private Catalogue() {}

    /** Reads a class path that the user gave as a suite. */
    public static Catalogue ofSuite(ClassPath classPath) {
        classPath.entries().forEach(Catalogue::checkListed);
        return of(classPath);
    }

    /** Reads every test list on a class path, and refuses one that has no test. */
    public static Catalogue of(ClassPath classPath) {
        Catalogue catalogue = new Catalogue();
        try (URLClassLoader loader = classPath.open()) {
            checkVersions(loader, REBUILD);
            for (URL list : Collections.list(loader.findResources(TestListFile.NAME))) {
                TestListFile.read(list).forEach(catalogue::add);
            }
        } catch (IOException e) {
            throw new BadInputException("cannot read " + classPath + " (" + e.getMessage() + "); " + REBUILD, e);
        }
        if (catalogue.tests.isEmpty()) {
            throw new BadInputException("no " + TestListFile.NAME + " with tests in " + classPath
                    + "; compile the tests with the annotation processor of jcstress-core " + JCSTRESS_VERSION
                    + " (javac -proc:full on JDK 23 and later)");
        }
        return catalogue;
    }

    /** Refuses libraries that hold another jcstress, which in a fork would come before the kit's. */
    public static void checkLibraries(ClassPath libraries) {
        try (URLClassLoader loader = libraries.open()) {
            checkVersions(loader, "take it off --class-path, as the kit brings jcstress " + JCSTRESS_VERSION);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot read " + libraries + " (" + e.getMessage() + "); check --class-path", e);
        }
    }

    public List<TestEntry> tests() {
        return List.copyOf(tests.values());
    }

    private void add(TestEntry test) {
        TestEntry twin = tests.putIfAbsent(test.name(), test);
        if (twin != null && !(twin.declared().equals(test.declared()) && twin.actors() == test.actors())) {
            throw new BadInputException("two suites have different tests named " + test.name()
                    + ", and a JVM can load only one; rename one, or run the suites apart");
        }
    }

    /** Refuses a suite that lost its list in packaging, which beside one that has it would be dropped in silence. */
    private static void checkListed(Path entry) {
        try {
            if (Resources.hasRunnersButNoList(entry)) {
                throw new BadInputException(entry + " has jcstress tests but no " + TestListFile.NAME
                        + "; name the folder or jar that the compiler wrote it to, or add it to this one");
            }
        } catch (IOException | UncheckedIOException e) {
            throw new BadInputException("cannot read " + entry + " (" + e.getMessage() + "); check its permissions", e);
        }
    }

    private static void checkVersions(URLClassLoader loader, String wayOut) throws IOException {
        for (URL pom : Collections.list(loader.findResources(JCSTRESS_POM))) {
            checkVersion(pom, wayOut);
        }
    }

    private static void checkVersion(URL pom, String wayOut) throws IOException {
        Properties properties = new Properties();
        properties.load(new ByteArrayInputStream(Resources.read(pom)));
        String version = properties.getProperty("version", JCSTRESS_VERSION);
        if (!version.equals(JCSTRESS_VERSION)) {
            String holder = pom.getPath().replace(JCSTRESS_POM, "").replaceAll("^file:|!?/$", "");
            throw new BadInputException(holder + " holds jcstress " + version + "; " + wayOut);
        }
    }
}
