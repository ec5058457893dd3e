package dev.markword.runner.worker;

import dev.markword.explorer.rewriting.TestLoader;
import java.io.File;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other people's tests apart in an exploring JVM, which takes too long to start for each to have its own. A test
 * gets its own copy of every class outside the JDK, JUnit, Mockito and the kit. What it changes in the JDK is noticed, and costs
 * the JVM.
 */
final class Isolation {
    /**
     * Mockito changes the JVM when it starts, which takes seconds. Its add-ons need the test's own libraries. Version 1 starts at
     * once, and cannot mock the classes of another loader.
     */
    private static final String MOCKITO = Isolation.class.getResource("/org/mockito/cglib/core/Predicate.class") == null
            ? "|org.mockito(?!.(kotlin|scala|testng))|org.objenesis|net.bytebuddy"
            : "";

    private static final Pattern SHARED = Pattern.compile("(org.openjdk.jcstress.(annotations|infra|util|vm)"
            + "|dev.markword.(runner|explorer|results)|junit|org.(junit|opentest4j|hamcrest|apiguardian)" + MOCKITO
            + ")\\..*");

    private static final ClassLoader PARENT = new SharedClasses();

    private final List<@Nullable Object> atStart = globals();
    private @Nullable TestLoader loader;
    private String guest = "";
    private int guests;

    /** Returns a test's loader, and makes it the thread's. It stays the same until another test asks. */
    TestLoader loaderOf(String test) throws MalformedURLException {
        if (loader == null || !guest.equals(test)) {
            guests++;
            guest = test;
            loader = new TestLoader(classPath(), PARENT);
            Thread.currentThread().setContextClassLoader(loader);
        }
        return loader;
    }

    /** Returns a loader of new copies of the same classes, for a JVM that does not explore. */
    static ClassLoader plainLoader() throws MalformedURLException {
        return new URLClassLoader(classPath(), PARENT);
    }

    /** Returns whether the JDK's global state is no longer as the JVM began. */
    boolean isBroken() {
        return guests > 0 && !globals().equals(atStart);
    }

    /** Returns whether an earlier test may have made the JDK read a setting before this one could change it. */
    boolean hadOthers() {
        return guests > 1;
    }

    private static List<@Nullable Object> globals() {
        Map<Object, Object> properties = new HashMap<>(System.getProperties());
        properties.remove("user.timezone"); // the JDK sets it when it first needs it
        return Arrays.asList(
                properties,
                Locale.getDefault(),
                System.in,
                System.out,
                System.err,
                Thread.getDefaultUncaughtExceptionHandler());
    }

    private static URL[] classPath() throws MalformedURLException {
        List<URL> urls = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        return urls.toArray(URL[]::new);
    }

    /**
     * Hides the class path. The application's loader is still its parent, since {@code ServiceLoader} looks along the
     * parents for the JDK's modules that it defines, such as {@code jdk.random}.
     */
    private static final class SharedClasses extends ClassLoader {
        static {
            registerAsParallelCapable();
        }

        SharedClasses() {
            super(Isolation.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            return (SHARED.matcher(name).matches() ? getParent() : getPlatformClassLoader()).loadClass(name);
        }

        @Override
        public @Nullable URL getResource(String name) {
            return getPlatformClassLoader().getResource(name);
        }

        @Override
        public Enumeration<URL> getResources(String name) throws IOException {
            return getPlatformClassLoader().getResources(name);
        }
    }
}
