package dev.markword.weaver.classes;

import java.lang.module.ResolvedModule;
import java.net.URI;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Which classes are the JDK's, and what they do with the monitors of others. {@code JdkTest} checks the tables. */
public final class Jdk {
    /**
     * Classes whose subclasses can be woven: neither they nor other code of the JDK locks their instances. That rules
     * out {@code InputStream}, which {@code InputStreamReader.skip} locks.
     */
    public static final Set<String> NEVER_LOCKED = Set.of(
            "java/lang/Object",
            "java/lang/Enum",
            "java/lang/Number",
            "java/lang/ThreadLocal",
            "java/io/OutputStream",
            "java/io/FilterOutputStream",
            "java/util/AbstractCollection",
            "java/util/AbstractList",
            "java/util/AbstractSequentialList",
            "java/util/AbstractSet",
            "java/util/AbstractMap",
            "java/util/AbstractQueue",
            "java/util/ArrayDeque",
            "java/util/ArrayList",
            "java/util/LinkedList",
            "java/util/PriorityQueue",
            "java/util/HashMap",
            "java/util/LinkedHashMap",
            "java/util/TreeMap",
            "java/util/HashSet",
            "java/util/LinkedHashSet",
            "java/util/TreeSet",
            "java/util/Dictionary",
            "java/util/EventObject",
            "java/util/TimerTask",
            "java/util/concurrent/AbstractExecutorService",
            "java/util/concurrent/atomic/AtomicBoolean",
            "java/util/concurrent/atomic/AtomicInteger",
            "java/util/concurrent/atomic/AtomicLong",
            "java/util/concurrent/atomic/AtomicReference");

    /** Classes that lock the field {@code lock} of {@code Reader} or {@code Writer}, which a subclass can set. */
    public static final Set<String> LOCK_THE_LOCK_FIELD = Set.of(
            "java/io/Reader",
            "java/io/BufferedReader",
            "java/io/CharArrayReader",
            "java/io/LineNumberReader",
            "java/io/PushbackReader",
            "java/io/StringReader",
            "java/io/Writer",
            "java/io/BufferedWriter",
            "java/io/CharArrayWriter",
            "java/io/PrintWriter");

    /** Classes that lock an object they are given, by routes that no call site shows. They dispatch. */
    public static final Set<String> LOCK_ANY_OBJECT = Set.of(
            "java/awt/event/InvocationEvent",
            "java/beans/beancontext/BeanContextSupport",
            "java/rmi/server/LogStream",
            "java/util/stream/Collectors");

    private static final Set<Module> MODULES = modules();
    private static final Set<String> PACKAGES = packages();

    private Jdk() {}

    public static boolean owns(Module module) {
        return MODULES.contains(module);
    }

    public static boolean hasPackage(String internalName) {
        return PACKAGES.contains(internalName);
    }

    /** Goes by the package alone. */
    public static boolean hasClass(String internalName) {
        int end = internalName.lastIndexOf('/');
        return end > 0 && hasPackage(internalName.substring(0, end));
    }

    /** Returns why a subclass of this class of the JDK stays with the JVM, or null if it need not. */
    public static @Nullable String obstacleIn(String internalName) {
        if (internalName.equals("java/lang/Record")) {
            return "is a record, which cannot take a field for the lock";
        }
        return NEVER_LOCKED.contains(internalName)
                ? null
                : "extends " + internalName.replace('/', '.') + ", whose monitor the JDK may use";
    }

    /** A name is not enough, as libraries have names such as {@code java.mail}; and jlink puts any module in the image. */
    private static Set<Module> modules() {
        Optional<String> version = Object.class.getModule().getDescriptor().rawVersion();
        Set<Module> modules = new HashSet<>();
        for (ResolvedModule resolved : ModuleLayer.boot().configuration().modules()) {
            Module module = ModuleLayer.boot().findModule(resolved.name()).orElseThrow();
            URI location = resolved.reference().location().orElse(null);
            if (location != null
                    && "jrt".equals(location.getScheme())
                    && (resolved.name().startsWith("java.") || resolved.name().startsWith("jdk."))
                    && module.getDescriptor().rawVersion().equals(version)) {
                modules.add(module);
            }
        }
        return modules;
    }

    private static Set<String> packages() {
        Set<String> names = new HashSet<>();
        for (Module module : MODULES) {
            for (String name : module.getPackages()) {
                names.add(name.replace('.', '/'));
            }
        }
        return names;
    }
}
