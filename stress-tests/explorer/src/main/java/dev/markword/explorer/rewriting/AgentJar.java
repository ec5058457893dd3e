package dev.markword.explorer.rewriting;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;

/** Writes the small jar that makes a JVM load the {@link Agent}. The agent's own classes come from the class path. */
public final class AgentJar {
    private static final List<String> BRIDGE = List.of(
            "Hooks", "CensusHooks", "ConditionHooks", "ValueHooks", "CallListener", "Handler", "ManualCleanable");

    private AgentJar() {}

    /** Returns the flags that use the jar. The folder also takes the rewritten JDK, if the user's cache cannot. */
    public static List<String> writeInto(Path folder, Class<?> premain) throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.putValue("Premain-Class", premain.getName());
        attributes.putValue("Can-Retransform-Classes", "true");
        attributes.putValue("Can-Set-Native-Method-Prefix", "true");
        Files.createDirectories(folder);
        Path jar = Files.createTempFile(folder, "explorer-agent", ".jar").toAbsolutePath();
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (String name : BRIDGE) {
                String entry = "dev/markword/explorer/bridge/" + name + ".class";
                try (InputStream in = Agent.class.getResourceAsStream("/" + entry)) {
                    out.putNextEntry(new JarEntry(entry));
                    Objects.requireNonNull(in, entry).transferTo(out);
                }
            }
        }
        return List.of(
                "-javaagent:" + jar + "=" + CacheFolder.open(System.getenv()).orElse(folder.toAbsolutePath()),
                "-Xbootclasspath/a:" + jar,
                // Whatever mode a test is sampled in. The second compiler replaces many methods of the JDK, hooks and
                // all.
                "-Xmixed",
                "-XX:+TieredCompilation",
                "-XX:TieredStopAtLevel=1",
                // The compiler shares the JVM's one CPU, and most code that is warm at the start is never needed again.
                "-XX:CompileThresholdScaling=3",
                // Locks spin only on a multiprocessor, and a replay must not depend on the machine.
                "-XX:ActiveProcessorCount=4",
                // The first would replace these.
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:DisableIntrinsic=_copyOf,_copyOfRange,_equalsB,_equalsC,_getCharStringU,_putCharStringU,_vectorizedMismatch",
                "-XX:-OptimizeStringConcat");
    }
}
