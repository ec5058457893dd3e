package dev.markword.explorer.rewriting;

import java.util.Map;
import org.objectweb.asm.Type;

/** Which code is explored, which runs as it is, and which cannot run at all. Names are internal ones. */
public final class Scope {
    private static final String[] JDK = {"java/", "javax/", "jdk/", "sun/", "com/sun/"};

    private static final String[] KIT = {
        "dev/markword/explorer/",
        "dev/markword/runner/",
        "dev/markword/results/",
        "dev/markword/cli/",
        Type.class.getPackageName().replace('.', '/').concat("/"), // wherever a jar has moved ASM to
        "org/openjdk/jcstress/annotations/",
        "org/openjdk/jcstress/infra/"
    };

    /** These keep caches for the whole JVM, so no two executions would be alike. */
    private static final String[] UNEXPLORED_UTILITIES = {
        "java/util/Locale",
        "java/util/ResourceBundle",
        "java/util/ServiceLoader",
        "java/util/Format",
        "java/util/Currency",
        "java/util/TimeZone",
        "java/util/Calendar",
        "java/util/GregorianCalendar",
        "java/util/Properties",
        "java/util/Scanner",
        "java/util/UUID",
        "java/util/Objects"
    };

    private static final String[] LIBRARIES = {
        "java/util/stream/",
        "java/util/function/",
        "java/lang/AbstractStringBuilder",
        "java/lang/StringBuilder",
        "java/lang/StringBuffer",
        "jdk/internal/misc/ScopedMemoryAccess"
    };

    /** Classes that are not rewritten, but pass a call on to code that is. */
    private static final String[] TRANSPARENT = {
        "java/lang/Object",
        "java/lang/Thread",
        "java/lang/InheritableThreadLocal",
        "java/lang/ScopedValue",
        "java/lang/Runnable",
        "java/lang/Iterable",
        "java/lang/Comparable",
        "java/lang/CharSequence",
        "java/lang/Appendable",
        "java/lang/AutoCloseable",
        "java/lang/Number",
        "java/lang/String",
        "java/lang/invoke/VarHandle",
        "java/io/Closeable",
        "java/security/AccessController",
        "java/util/Objects",
        "java/util/random/"
    };

    /** Objects that are not explored, and that threads can share without a way to tell who came first. */
    private static final String[] SHAREABLE = {
        "java/lang/", "java/time/", "java/math/", "java/nio/charset/", "java/nio/ByteOrder", "java/io/PrintStream",
        "java/util/logging/", "java/util/regex/Pattern", "java/util/Locale", "java/util/UUID", "sun/misc/",
                "jdk/internal/"
    };

    /** Classes, or with a dot methods, that reach outside the JVM or depend on its collector. */
    private static final String[] OBSTACLES = {
        "java/io/File",
        "java/io/RandomAccessFile",
        "java/io/Console",
        "java/io/Piped",
        "java/nio/file/Files",
        "java/nio/file/Watch",
        "java/nio/channels/",
        "java/net/Socket",
        "java/net/ServerSocket",
        "java/net/DatagramSocket",
        "java/net/InetAddress",
        "java/net/URL.open",
        "java/net/http/",
        "java/lang/Process",
        "java/lang/management/",
        "java/lang/foreign/Linker",
        "java/lang/ref/ReferenceQueue.remove",
        "java/lang/Runtime.exec",
        "java/lang/Runtime.exit",
        "java/lang/Runtime.halt",
        "java/lang/Runtime.gc",
        "java/lang/Runtime.load",
        "java/lang/System.exit",
        "java/lang/System.gc",
        "java/lang/System.load"
    };

    /** By class, the beginnings of the names of methods that are obstacles whoever calls them. */
    private static final Map<String, String[]> OBSTACLES_INSIDE = Map.of(
            "java/io/FileInputStream", new String[] {"read", "open"},
            "java/io/FileOutputStream", new String[] {"write", "open"},
            "sun/nio/ch/NioSocketImpl", new String[] {"read", "write"},
            "sun/nio/ch/FileChannelImpl", new String[] {"read", "write"},
            "java/lang/invoke/DirectMethodHandle", new String[] {"fieldOffset", "staticOffset"},
            "java/lang/VirtualThread", new String[] {"start"},
            "jdk/internal/foreign/abi/SharedUtils", new String[] {"checkSymbol"});

    private static final String[] STREAMS = {
        "java/io/", "java/nio/", "java/util/Scanner", "java/util/zip/", "java/lang/foreign/"
    };

    private static final String[] EVERY_METHOD = {""};

    /** The same for the JVM's own work, such as loading and linking, which runs with the hooks off. */
    private static final Map<String, String[]> PAUSING = Map.ofEntries(
            Map.entry("java/lang/ClassLoader", new String[] {"loadClass", "findNative", "addClass"}),
            Map.entry("java/lang/Class", new String[] {
                "forName", "privateGet", "getMethod", "getEnumConstantsShared", "enumConstantDirectory"
            }),
            Map.entry("java/lang/ClassValue", new String[] {"get", "remove"}),
            Map.entry("java/lang/Throwable", new String[] {"printStackTrace", "getOurStackTrace"}),
            Map.entry("java/lang/invoke/MethodHandleNatives", new String[] {"link", "find"}),
            Map.entry("java/lang/invoke/MethodHandles$Lookup", new String[] {"find", "unreflect"}),
            Map.entry("java/lang/invoke/MethodHandle", new String[] {"asType", "asSpreader", "updateForm"}),
            Map.entry("java/lang/invoke/MethodType", new String[] {"makeImpl"}),
            Map.entry("java/lang/invoke/LambdaForm", new String[] {"prepare", "compileToBytecode"}),
            Map.entry("java/lang/invoke/Invokers", new String[] {"spreadInvoker"}),
            Map.entry("java/lang/invoke/VarHandle", new String[] {"getMethodHandleUncached", "accessModeTypeUncached"}),
            Map.entry("java/lang/invoke/VarForm", new String[] {"resolveMemberName"}),
            Map.entry("java/lang/reflect/Proxy", new String[] {"getProxyConstructor"}),
            Map.entry("java/io/PrintStream", new String[] {"write", "newLine", "flush", "format"}),
            Map.entry("java/nio/Bits", new String[] {"reserveMemory"}),
            Map.entry("java/util/Formatter", new String[] {"parse", "getZero"}),
            Map.entry("jdk/internal/reflect/ReflectionFactory", new String[] {"new"}),
            Map.entry("jdk/internal/reflect/MethodAccessorGenerator", new String[] {"generate"}),
            Map.entry("jdk/internal/module/Modules", EVERY_METHOD),
            Map.entry("jdk/internal/vm/ThreadContainers", EVERY_METHOD),
            Map.entry("sun/misc/Unsafe", new String[] {"beforeMemoryAccessSlow"}));

    /** A harness that calls these calls the code under test. */
    private static final String[] UNDER_TEST = {
        "java/util/concurrent/locks/",
        "java/util/concurrent/Semaphore",
        "java/util/concurrent/Callable",
        "java/util/function/",
        "java/lang/Runnable",
        "java/lang/AutoCloseable",
        "java/lang/reflect/",
        "java/lang/invoke/MethodHandle"
    };

    private Scope() {}

    /** A class of a test may still turn out to be a harness. */
    public static Origin originOf(String type) {
        if (!isJdk(type)) {
            return startsWithAny(type, KIT) ? Origin.FOREIGN : Origin.TESTED;
        }
        if (type.startsWith("java/util/concurrent/")) {
            return type.startsWith("java/util/concurrent/atomic/Atomic") ? Origin.ATOMIC : Origin.TRUSTED;
        }
        if (type.startsWith("java/lang/invoke/VarHandle")) {
            boolean accesses = type.contains("s$Field") || type.contains("s$Array") || type.contains("s$ByteBuffer");
            return accesses ? Origin.HANDLE : Origin.FOREIGN;
        }
        boolean library = (isIn(type, "java/util/") && !startsWithAny(type, UNEXPLORED_UTILITIES))
                || (isIn(type, "java/nio/") && type.contains("Buffer"))
                || startsWithAny(type, LIBRARIES);
        return library ? Origin.LIBRARY : Origin.FOREIGN;
    }

    static boolean isJdk(String type) {
        return startsWithAny(type, JDK);
    }

    static boolean isKit(String type) {
        return startsWithAny(type, KIT);
    }

    /** Whether a class that was loaded before the agent has to be rewritten. */
    static boolean needsHooks(String type) {
        return originOf(type) != Origin.FOREIGN
                || type.equals(ThreadHooks.THREAD)
                || PAUSING.containsKey(type)
                || OBSTACLES_INSIDE.containsKey(type);
    }

    /** Whether a method of a class that is not explored gets any hook. */
    static boolean hasHooks(String type, String method) {
        return method.equals("<clinit>")
                || type.equals(ThreadHooks.THREAD)
                || pauses(type, method)
                || isObstacleInside(type, method);
    }

    static boolean pauses(String type, String method) {
        String[] methods = PAUSING.get(type);
        return methods != null && startsWithAny(method, methods) && !method.equals("<init>");
    }

    static boolean isObstacleInside(String type, String method) {
        String[] methods = OBSTACLES_INSIDE.get(type);
        return methods != null && startsWithAny(method, methods);
    }

    static boolean isObstacle(String type, String method) {
        return startsWithAny(type.concat(".").concat(method), OBSTACLES);
    }

    /** Whether a call of this class reads or writes what its caller has named. */
    public static boolean mayReachOutside(String type) {
        return startsWithAny(type, STREAMS);
    }

    /** Whether the JDK code under such a call runs unexplored, as one step. */
    static boolean mutes(String type, String method) {
        if (type.startsWith("[") || originOf(type) != Origin.FOREIGN) {
            return false;
        }
        return switch (type) {
            case "java/lang/String" -> method.startsWith("format");
            case "java/lang/ThreadLocal" -> method.equals("<init>") || method.equals("withInitial");
            case "java/lang/invoke/MethodHandle", "java/lang/reflect/Method" -> !method.startsWith("invoke");
            case "java/lang/reflect/Constructor" -> !method.equals("newInstance");
            default -> !startsWithAny(type, TRANSPARENT);
        };
    }

    static boolean readsRealClock(String type, String method) {
        return type.startsWith("java/time/")
                ? method.equals("now") || method.equals("instant") || method.equals("millis")
                : type.equals("java/util/Calendar") && method.equals("getInstance");
    }

    static boolean isShareable(String type) {
        return startsWithAny(type, SHAREABLE) || isKit(type);
    }

    /** Whether such a call, made by a harness, stays inside the harness. */
    static boolean scaffolds(String type) {
        return isJdk(type) && (type.endsWith("/LockSupport") || !startsWithAny(type, UNDER_TEST));
    }

    static boolean actsForCaller(String type) {
        return type.equals("java/lang/invoke/VarHandle") || originOf(type) == Origin.ATOMIC;
    }

    private static boolean isIn(String type, String folder) {
        return type.startsWith(folder) && type.indexOf('/', folder.length()) < 0;
    }

    private static boolean startsWithAny(String name, String[] prefixes) {
        for (String prefix : prefixes) {
            if (name.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
