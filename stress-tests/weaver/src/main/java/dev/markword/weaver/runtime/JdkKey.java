package dev.markword.weaver.runtime;

import java.io.IOException;
import java.io.InputStream;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The agent's access to three packages of the JDK. It is granted to a module that holds nothing but a copy of
 * {@link Holder}: the agent's own module is the whole class path, whose rights must not change.
 */
final class JdkKey {
    private static volatile @Nullable Lookup key;

    private JdkKey() {}

    static Lookup obtain(Instrumentation instrumentation) throws ReflectiveOperationException, IOException {
        Class<?> copy;
        try (InputStream in = Objects.requireNonNull(JdkKey.class.getResourceAsStream("JdkKey$Holder.class"))) {
            copy = new OwnLoader().define(in.readAllBytes());
        }
        Set<Module> module = Set.of(copy.getModule());
        instrumentation.redefineModule(
                Object.class.getModule(),
                Set.of(),
                Map.of("jdk.internal.misc", module),
                Map.of("java.lang", module),
                Set.of(),
                Map.of());
        Module management =
                ModuleLayer.boot().findModule(CompilerDirective.MODULE).orElse(null);
        if (management != null) {
            instrumentation.redefineModule(
                    management, Set.of(), Map.of(), Map.of(CompilerDirective.PACKAGE, module), Set.of(), Map.of());
        }
        Lookup obtained = (Lookup) copy.getMethod("lookup").invoke(null);
        key = obtained;
        return obtained;
    }

    static Lookup get() {
        return Objects.requireNonNull(key, "the agent is not installed");
    }

    @SuppressWarnings("EffectivelyPrivate") // called from another loader
    public static final class Holder {
        private Holder() {}

        public static Lookup lookup() {
            return MethodHandles.lookup();
        }
    }

    private static final class OwnLoader extends ClassLoader {
        OwnLoader() {
            super("markword-agent", null);
        }

        Class<?> define(byte[] bytes) {
            return defineClass(null, bytes, 0, bytes.length);
        }
    }
}
