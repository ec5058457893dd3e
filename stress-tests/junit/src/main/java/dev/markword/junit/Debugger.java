package dev.markword.junit;

import dev.markword.runner.input.JvmFlags;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A debugger on the test's JVM sees nothing of the fork, so a replay waits for one of its own. */
final class Debugger {
    private static final String PORT = "markword.debug";

    private Debugger() {}

    static boolean isAttached() {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream().anyMatch(JvmFlags::awaitsDebugger);
    }

    /** Returns the flags for the fork of a replay, and says where to attach. IntelliJ makes a link of the JDK's words. */
    static List<String> flags(ExtensionContext context) {
        Optional<String> port = context.getConfigurationParameter(PORT)
                .or(() -> isAttached() ? Optional.of(freePort()) : Optional.empty());
        port.ifPresent(number -> System.out.println("markword: the replay waits for a debugger on localhost:" + number
                + "\nListening for transport dt_socket at address: " + number));
        return port.map(number -> "-agentlib:jdwp=transport=dt_socket,server=y,suspend=y,address=" + number).stream()
                .toList();
    }

    private static String freePort() {
        try (ServerSocket probe = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return String.valueOf(probe.getLocalPort());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
