package dev.markword.runner.worker;

import java.io.File;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other people's tests apart in an exploring JVM, which takes too long to start for each to have its own. A test
 * gets its own copy of every class outside the JDK and the kit. What it changes in the JDK is noticed, and costs the JVM.
 */
final class Isolation {
    private static final Pattern SHARED = Pattern.compile(
            "(org.openjdk.jcstress.(annotations|infra|util|vm)|dev.markword.(runner|explorer|results))\\..*");

    private final List<@Nullable Object> atStart = globals();
    private @Nullable Class<?> guest;
    private int guests;

    /** Returns the test's class, not yet initialized. It stays the same until another test is loaded. */
    Class<?> load(String name) throws ClassNotFoundException, MalformedURLException {
        if (guest == null || !guest.getName().equals(name)) {
            guests++;
            ClassLoader loader = new URLClassLoader(classPath(), new SharedClasses());
            Thread.currentThread().setContextClassLoader(loader);
            guest = Class.forName(name, false, loader);
        }
        return guest;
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

    private static final class SharedClasses extends ClassLoader {
        SharedClasses() {
            super(getPlatformClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (!SHARED.matcher(name).matches()) {
                throw new ClassNotFoundException(name);
            }
            return Isolation.class.getClassLoader().loadClass(name);
        }
    }
}
