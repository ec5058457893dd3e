package dev.markword.explorer;

import dev.markword.explorer.bridge.Hooks;
import dev.markword.explorer.execution.Dispatcher;
import dev.markword.explorer.rewriting.Agent;
import java.lang.instrument.Instrumentation;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/** Where a JVM that is to explore begins. Not API. */
public final class Premain {
    private Premain() {}

    public static void premain(String sharedFile, Instrumentation instrumentation) {
        Set<Module> explorer = Set.of(Premain.class.getModule());
        instrumentation.redefineModule(
                Object.class.getModule(),
                Set.of(),
                Map.of("jdk.internal.misc", explorer),
                Map.of("java.lang", explorer),
                Set.of(),
                Map.of());
        Hooks.handler = new Dispatcher();
        Agent.install(instrumentation, Path.of(sharedFile));
    }
}
