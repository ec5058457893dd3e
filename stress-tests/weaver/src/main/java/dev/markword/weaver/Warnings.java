package dev.markword.weaver;

import java.util.ArrayList;
import java.util.List;

/** What the agent can tell at start-up about a JVM in which it will not do all that it promises. One line each. */
final class Warnings {
    private Warnings() {}

    /** @param missed the included classes that were loaded before the agent */
    static List<String> of(List<String> jvmArguments, List<String> missed) {
        List<String> warnings = new ArrayList<>();
        if (hasFlag(jvmArguments, "-agentlib:jdwp") || hasFlag(jvmArguments, "-Xrunjdwp")) {
            warnings.add("a debugger that drops a frame or forces a return will leave that frame's locks held;"
                    + " run without the agent to do either");
        }
        if (hasFlag(jvmArguments, "-XX:AOTCache=") && !missed.isEmpty()) {
            warnings.add("included classes that came from the AOT cache stay with the JVM (" + missed.size()
                    + ", such as " + missed.get(0) + "); run without -XX:AOTCache to weave them");
        }
        return warnings;
    }

    private static boolean hasFlag(List<String> arguments, String start) {
        for (String argument : arguments) {
            if (argument.startsWith(start)) {
                return true;
            }
        }
        return false;
    }
}
