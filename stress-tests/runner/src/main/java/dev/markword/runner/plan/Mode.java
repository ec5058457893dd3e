package dev.markword.runner.plan;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A way for the JVM to run the code. After the first pass a run takes these in turn. */
public enum Mode {
    C2_STRESS(
            "C2 stress",
            "-XX:-TieredCompilation",
            "-XX:+UnlockDiagnosticVMOptions",
            "-XX:+StressLCM",
            "-XX:+StressGCM",
            "-XX:+StressIGVN"),
    C1("C1", "-XX:TieredStopAtLevel=1"),
    INTERPRETER("interpreter", "-Xint"),
    DEFAULT("default");

    private static final Pattern PICKS_COMPILER =
            Pattern.compile("-Xint|-Xcomp|-XX:[+-]TieredCompilation|-XX:(TieredStopAtLevel|CompilationMode)=.*");

    private final String label;
    private final String flags;

    Mode(String label, String... flags) {
        this.label = label;
        this.flags = String.join(" ", flags);
    }

    /** Returns whether some flags choose a compiler themselves, in which case a mode must not overrule them. */
    public static boolean chosenBy(List<String> flags) {
        return flags.stream().anyMatch(PICKS_COMPILER.asMatchPredicate());
    }

    /** Returns the flags that a test asked for, out of those of a result, which end with the flags of its mode. */
    public static List<String> flagsOfFork(String label, List<String> recorded) {
        int ofMode = Stream.of(values())
                .filter(mode -> mode.label.equals(label))
                .mapToInt(mode -> mode.flags(0).size())
                .sum();
        return recorded.subList(0, Math.max(0, recorded.size() - ofMode));
    }

    public String label() {
        return label;
    }

    /** Returns the flags for one round. The seed is stated, so that the compiler's choices can be repeated. */
    List<String> flags(int seed) {
        String all = this == C2_STRESS ? flags + " -XX:StressSeed=" + seed : flags;
        return all.isEmpty() ? List.of() : List.of(all.split(" ", -1));
    }
}
