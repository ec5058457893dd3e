package dev.markword.cli;

import dev.markword.runner.input.JvmFlags;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The flags of the kit's own JVM that are meant for the JVM under test. */
final class InheritedFlags {
    /** These steer the kit: its debugger, its share of the CPUs, and its start-up. */
    private static final Pattern FOR_THE_KIT = Pattern.compile(
            "-agentlib:jdwp.*|-Xrunjdwp.*|-XX:(ActiveProcessorCount|TieredStopAtLevel)=.*|-Xshare:.*|-XX:SharedArchiveFile=.*");

    private InheritedFlags() {}

    /**
     * Returns the engine's properties, or for someone else's suite nearly every flag, since jcstress hands its own on.
     */
    static List<String> ofThisJvm(boolean foreign) {
        // A fork gets these from its environment, and an agent must not start twice.
        List<String> fromEnvironment = Stream.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
                .flatMap(name -> JvmFlags.split(System.getenv().getOrDefault(name, "")).stream())
                .toList();
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("-Dmarkword.")
                        || (foreign
                                && flag.startsWith("-")
                                && !FOR_THE_KIT.matcher(flag).matches()
                                && !fromEnvironment.contains(flag)))
                .toList();
    }
}
