package dev.markword.cli;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;

/**
 * Turns off HotSpot's second compiler in the command's own JVM, as a jar cannot ask for a flag. That JVM only plans and reports,
 * and the compiler would spend a third of a short run's CPU time on it, which the JVMs under test need.
 */
final class FirstCompilerOnly {
    private FirstCompilerOnly() {}

    static void inTheBackground() {
        Thread thread = new Thread(FirstCompilerOnly::direct, "markword compiler directive");
        thread.setDaemon(true);
        thread.start();
    }

    private static void direct() {
        try {
            MBeanServer server = ManagementFactory.getPlatformMBeanServer();
            Path directive = Files.createTempFile("markword-compiler", ".json");
            try {
                directive.toFile().deleteOnExit(); // bad input may end the command first
                Files.writeString(directive, "[{match: \"*.*\", c2: {Exclude: true}}]");
                server.invoke(
                        new ObjectName("com.sun.management:type=DiagnosticCommand"),
                        "compilerDirectivesAdd",
                        new Object[] {new String[] {directive.toString()}},
                        new String[] {String[].class.getName()});
            } finally {
                Files.delete(directive);
            }
        } catch (IOException | JMException | RuntimeException otherJvm) {
            // It costs only time.
        }
    }
}
