package dev.markword.runner.catalogue;

import dev.markword.runner.input.BadInputException;
import dev.markword.runner.input.ClassPath;
import dev.markword.runner.input.Scratch;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Completes the JUnit of a class path. A build tool adds the launcher, and often the engines, only as it runs tests, and
 * their versions must match. So where one is missing, a whole JUnit that the kit carries goes in front: 5 or 6, as the
 * user's is.
 */
public final class JunitJars {
    private static final String HOME = "META-INF/markword/junit/";
    private static final List<String> RELEASE = List.of(
            "junit-platform-launcher",
            "junit-platform-engine",
            "junit-platform-commons",
            "junit-jupiter-api",
            "junit-jupiter-engine",
            "junit-jupiter-params",
            "junit-vintage-engine");
    private static final List<String> LIBRARIES = List.of("opentest4j", "apiguardian-api", "hamcrest-core");

    private static final String LAUNCHER = "org/junit/platform/launcher/Launcher.class";
    private static final String PLATFORM = "org/junit/platform/engine/TestEngine.class";
    private static final String JUPITER = "org/junit/jupiter/api/Test.class";
    private static final String JUPITER_ENGINE = "org/junit/jupiter/engine/JupiterTestEngine.class";
    private static final String JUNIT_3_OR_4 = "junit/framework/TestCase.class";
    private static final String VINTAGE_ENGINE = "org/junit/vintage/engine/VintageTestEngine.class";

    /** The Vintage engine needs JUnit 4.12, which added this. */
    private static final String SINCE_4_12 = "org/junit/runners/parameterized/TestWithParameters.class";

    /** Releases are numbered as 5.8 is here. The Platform's 1.8 belongs to it. */
    private static final int OLDEST = 508;

    private static final int JUNIT_6 = 600;
    private static final Pattern VERSION = Pattern.compile("(\\d{1,3})\\.(\\d{1,2})\\b");

    private final URLClassLoader users;
    private final URLClassLoader kit;
    private final Path folder;

    private JunitJars(URLClassLoader users, URLClassLoader kit, Path folder) {
        this.users = users;
        this.kit = kit;
        this.folder = folder;
    }

    /** Returns a class path with what it lacks to run JUnit tests. */
    public static ClassPath complete(ClassPath classPath, ClassPath kit, Scratch scratch) {
        try (URLClassLoader users = classPath.open();
                URLClassLoader kits = kit.open()) {
            JunitJars jars = new JunitJars(users, kits, scratch.folder("junit"));
            return jars.isComplete() ? classPath : jars.around(classPath);
        } catch (IOException e) {
            throw new BadInputException(
                    "cannot read " + classPath + " (" + e.getMessage() + "); check its permissions", e);
        }
    }

    private boolean isComplete() throws IOException {
        List<Integer> releases = releases(users);
        return has(LAUNCHER)
                && has(PLATFORM)
                && (has(JUPITER) || has(JUNIT_3_OR_4))
                && has(JUPITER) == has(JUPITER_ENGINE)
                && has(JUNIT_3_OR_4) == has(VINTAGE_ENGINE)
                && has(JUNIT_3_OR_4) == has(SINCE_4_12)
                && releases.stream().allMatch(release -> release >= OLDEST && release.equals(releases.get(0)));
    }

    private ClassPath around(ClassPath classPath) throws IOException {
        int wanted = releaseOf(users, JUPITER).orElse(OLDEST);
        ClassPath front = unpack(wanted < JUNIT_6 ? "5/" : "6/", RELEASE);
        try (URLClassLoader carried = front.open()) {
            if (releaseOf(carried, JUPITER).orElseThrow() < wanted) {
                throw incomplete();
            }
        }
        ClassPath junit4 = unpack("", has(SINCE_4_12) ? List.of() : List.of("junit"));
        return front.then(junit4).then(classPath).then(unpack("", LIBRARIES));
    }

    private ClassPath unpack(String subfolder, List<String> names) throws IOException {
        List<Path> jars = new ArrayList<>();
        for (String name : names) {
            URL jar = kit.findResource(HOME + subfolder + name + ".jar");
            if (jar == null) {
                throw incomplete();
            }
            jars.add(Files.write(folder.resolve(name + ".jar"), Resources.read(jar)));
        }
        return new ClassPath(jars);
    }

    private boolean has(String classFile) {
        return users.findResource(classFile) != null;
    }

    private static List<Integer> releases(URLClassLoader loader) throws IOException {
        List<Integer> releases = new ArrayList<>();
        for (String part : List.of(LAUNCHER, PLATFORM, JUPITER, JUPITER_ENGINE, VINTAGE_ENGINE)) {
            releaseOf(loader, part).ifPresent(releases::add);
        }
        return releases;
    }

    /** Returns nothing for a class that is missing, or in a jar that is not JUnit's own. */
    private static Optional<Integer> releaseOf(URLClassLoader loader, String classFile) throws IOException {
        URL resource = loader.findResource(classFile);
        URLConnection connection = resource == null ? null : resource.openConnection();
        if (!(connection instanceof JarURLConnection inJar)) {
            return Optional.empty();
        }
        inJar.setUseCaches(false);
        try (JarFile jar = inJar.getJarFile()) {
            return Optional.ofNullable(jar.getManifest())
                    .map(Manifest::getMainAttributes)
                    .filter(about -> "junit.org".equals(about.getValue(Attributes.Name.IMPLEMENTATION_VENDOR)))
                    .map(about ->
                            VERSION.matcher(String.valueOf(about.getValue(Attributes.Name.IMPLEMENTATION_VERSION))))
                    .filter(Matcher::lookingAt)
                    .map(version ->
                            100 * Math.max(5, Integer.parseInt(version.group(1))) + Integer.parseInt(version.group(2)));
        }
    }

    private static BadInputException incomplete() {
        return new BadInputException("the class path lacks a part of its JUnit, and markword has none of that release;"
                + " add junit-platform-launcher and the engines, all of one version");
    }
}
