package dev.markword.weaver.runtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;

/**
 * Keeps C2 away from the rewriter, as {@code jcmd Compiler.directives_add} would. A starting program needs that compiler for itself,
 * and the rewriter would take a third of its time. The public way to the command is the platform's server for JMX, which a program
 * may still want to set up.
 */
public final class CompilerDirective {
    static final String MODULE = "jdk.management";
    static final String PACKAGE = "com.sun.management.internal";

    private static final String TEXT = """
            [{match: ["dev/markword/weaver/asm/*.*", "dev/markword/weaver/blocks/*.*", "dev/markword/weaver/rewrite/*.*"],
              c2: {Exclude: true}}]
            """;

    private CompilerDirective() {}

    /** The agent must be installed. The JDK would name a temporary file by starting its security providers. */
    public static void add() {
        try {
            File file = new File(System.getProperty("java.io.tmpdir"), "markword-agent-" + System.nanoTime() + ".json");
            if (file.createNewFile()) {
                try (OutputStream out = new FileOutputStream(file)) {
                    out.write(TEXT.getBytes(UTF_8));
                    execute("Compiler.directives_add \"" + file + "\"");
                } finally {
                    boolean unused = file.delete();
                }
            }
        } catch (Throwable otherJvm) {
            // It costs only time.
        }
    }

    private static void execute(String command) throws Throwable {
        Class.forName(PACKAGE + ".PlatformMBeanProviderImpl"); // loads the native library
        Class<?> type = Class.forName(PACKAGE + ".DiagnosticCommandImpl");
        Lookup inside = MethodHandles.privateLookupIn(type, JdkKey.get());
        Object commands = inside.unreflect(type.getDeclaredMethod("getDiagnosticCommandMBean"))
                .invoke();
        inside.findVirtual(type, "executeDiagnosticCommand", MethodType.methodType(String.class, String.class))
                .invoke(commands, command);
    }
}
