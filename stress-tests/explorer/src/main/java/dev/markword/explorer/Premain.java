package dev.markword.explorer;

import dev.markword.explorer.bridge.Hooks;
import dev.markword.explorer.execution.Dispatcher;
import dev.markword.explorer.rewriting.Agent;
import java.io.File;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.Set;

/** Where a JVM that is to explore begins. Not API. */
public final class Premain {
    private Premain() {}

    public static void premain(String cacheFolder, Instrumentation instrumentation) {
        Set<Module> explorer = Set.of(Premain.class.getModule());
        instrumentation.redefineModule(
                Object.class.getModule(),
                Set.of(),
                Map.of("jdk.internal.misc", explorer),
                Map.of("java.lang", explorer),
                Set.of(),
                Map.of());
        Hooks.handler = new Dispatcher();
        Agent.install(instrumentation, new File(cacheFolder));
    }
}
