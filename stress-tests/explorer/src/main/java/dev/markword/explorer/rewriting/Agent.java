package dev.markword.explorer.rewriting;

import dev.markword.explorer.bridge.Hooks;
import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The Java agent. It rewrites classes as they load, and later those of the JDK that were loaded before it.
 *
 * <p>The JVM does not show an agent the classes that load while it works, and fails those that it needs in order to
 * rewrite them. So this package keeps to a few JDK classes, has no string concatenation, and rehearses first.
 */
public final class Agent implements ClassFileTransformer {
    private static final Set<String> REWRITTEN_JDK = ConcurrentHashMap.newKeySet();
    private static final Set<String> PINNING = ConcurrentHashMap.newKeySet();
    private static volatile @Nullable Instrumentation instrumentation;
    private static volatile @Nullable String failure;

    /** Whether the agent has worked, and so may have missed a class, since it last caught up. */
    private static volatile boolean behind = true;

    private Agent() {}

    public static void premain(@Nullable String arguments, Instrumentation given) throws IOException {
        Set<Module> explorer = Set.of(Agent.class.getModule());
        given.redefineModule(
                Object.class.getModule(),
                Set.of(),
                Map.of("jdk.internal.misc", explorer),
                Map.of("java.lang", explorer),
                Set.of(),
                Map.of());
        for (String name : List.of("java/util/Hashtable", "java/util/Timer", "java/io/PrintStream")) {
            try (InputStream in = ClassLoader.getSystemResourceAsStream(name.concat(".class"))) {
                ClassRewriter.rewrite(Objects.requireNonNull(in).readAllBytes(), null, false);
            }
        }
        Agent agent = new Agent();
        given.addTransformer(agent, true);
        given.setNativeMethodPrefix(agent, ClassRewriter.NATIVE_PREFIX);
        instrumentation = given;
    }

    public static boolean isPresent() {
        return instrumentation != null;
    }

    /** Why some class runs without its hooks, if one does. No result can be trusted then. */
    public static @Nullable String failure() {
        return failure;
    }

    /** Whether the object may have synchronized methods that take the real monitor before the explorer is asked. */
    public static boolean pins(Object monitor) {
        return (monitor instanceof Map || monitor instanceof Collection || monitor instanceof StringBuffer)
                && PINNING.contains(monitor.getClass().getName());
    }

    /** Rewrites the JDK's classes that the agent has not been shown. The hooks must have their handler by now. */
    public static void catchUp() {
        Instrumentation jvm = Objects.requireNonNull(instrumentation);
        while (behind) {
            behind = false;
            List<Class<?>> missed = new ArrayList<>();
            for (Class<?> type : jvm.getAllLoadedClasses()) {
                if (type.getClassLoader() == null && jvm.isModifiableClass(type)) {
                    String name = type.getName().replace('.', '/');
                    if (Scope.isJdk(name) && Scope.needsHooks(name) && REWRITTEN_JDK.add(name)) {
                        missed.add(type);
                        notePinning(type);
                    }
                }
            }
            if (missed.isEmpty()) {
                return;
            }
            try {
                jvm.retransformClasses(missed.toArray(new Class<?>[0]));
            } catch (UnmodifiableClassException | LinkageError e) {
                failure = "the JDK's classes could not be rewritten: ".concat(e.toString());
            }
        }
    }

    private static void notePinning(Class<?> type) {
        if (type == Hashtable.class || type == StringBuffer.class || Vector.class.isAssignableFrom(type)) {
            PINNING.add(type.getName());
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> loaded,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        boolean paused = Hooks.pause();
        try {
            if (name == null || !isWanted(name)) {
                return null;
            }
            return ClassRewriter.rewrite(bytes, loader, loaded != null);
        } catch (RuntimeException | LinkageError e) {
            failure = String.join(" ", "the class", name, "could not be rewritten:", e.toString());
            return null;
        } finally {
            behind = true;
            Hooks.resume(paused);
        }
    }

    private static boolean isWanted(String name) {
        if (!Scope.isJdk(name)) {
            return !Scope.isKit(name);
        }
        if (Scope.needsHooks(name)) {
            REWRITTEN_JDK.add(name);
            return true;
        }
        // Any other needs only its static initializer paused, and that only if an explored thread may run it.
        return Hooks.owner != null && !name.startsWith("jdk/internal/reflect/Generated");
    }
}
