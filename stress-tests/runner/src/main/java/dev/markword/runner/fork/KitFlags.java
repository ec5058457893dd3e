package dev.markword.runner.fork;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.markword.runner.input.ClassPath;
import dev.markword.runner.input.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The JVM flags that the kit's own tests bring with them, as resources of the kit. */
public final class KitFlags {
    private static final String COMPILER_COMMANDS = "META-INF/markword/compiler-commands";
    private static final String AGENT = "META-INF/markword/markword-agent.jar";

    /** Stands for the weaver's jar in the flags of a {@code @Forks}. */
    private static final String AGENT_VARIABLE = "${markword.agent}";

    private final ClassPath kit;
    private final Scratch scratch;
    private final List<String> compilerCommands;
    private @Nullable Path agent;

    /**
     * Reads the resources.
     *
     * @param builtIn whether the run is of the built-in suite, which alone the compiler commands are for
     */
    public KitFlags(ClassPath kit, boolean builtIn, Scratch scratch) {
        this.kit = kit;
        this.scratch = scratch;
        this.compilerCommands = !builtIn
                ? List.of()
                : new String(read(COMPILER_COMMANDS), UTF_8)
                        .lines()
                        .filter(line -> !line.isBlank() && !line.startsWith("#"))
                        .map(line -> "-XX:CompileCommand=" + line.strip().replaceFirst("\\s+", ","))
                        .toList();
    }

    public List<String> compilerCommands() {
        return compilerCommands;
    }

    String expand(String flag) {
        return flag.contains(AGENT_VARIABLE) ? flag.replace(AGENT_VARIABLE, agent().toString()) : flag;
    }

    /** A JVM takes an agent only as a file. */
    private synchronized Path agent() {
        try {
            if (agent == null) {
                agent = Files.write(scratch.folder("agent").resolve("markword-agent.jar"), read(AGENT));
            }
            return agent;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private byte[] read(String name) {
        try (URLClassLoader loader = kit.open();
                InputStream in = loader.getResourceAsStream(name)) {
            return in == null ? new byte[0] : in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
