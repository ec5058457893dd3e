package dev.markword.weaver.runtime;

import static java.lang.invoke.MethodType.methodType;

import java.util.List;

/** The JVM's own flags. {@code RuntimeMXBean} has them too, but is slow to start, and its module may be absent. */
public final class JvmArguments {
    private JvmArguments() {}

    /** Wherever they were given. The agent must be installed. */
    public static List<String> all() {
        try {
            String[] arguments = (String[]) JdkKey.get()
                    .findStatic(
                            Class.forName("jdk.internal.misc.VM"), "getRuntimeArguments", methodType(String[].class))
                    .invokeExact();
            return arguments == null ? List.of() : List.of(arguments);
        } catch (Throwable e) {
            throw Handles.unchecked(e);
        }
    }
}
