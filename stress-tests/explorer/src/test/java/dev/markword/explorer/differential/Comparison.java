package dev.markword.explorer.differential;

import dev.markword.explorer.Coverage;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What the machine and the explorer made of one program.
 *
 * @param sampled how often the machine gave each outcome
 */
public record Comparison(Program program, Map<String, Long> sampled, Explored explored) {
    public boolean isExhausted() {
        return explored.coverage() == Coverage.EXHAUSTED;
    }

    /** Whether the machine gave an outcome that the search did not. */
    public boolean misses() {
        return !missed().isEmpty();
    }

    long samples() {
        return sampled.values().stream().mapToLong(Long::longValue).sum();
    }

    String missLine() {
        return program + " misses "
                + missed().stream()
                        .map(outcome -> quoted(outcome) + " (" + sampled.get(outcome) + " of " + samples() + ")")
                        .collect(Collectors.joining(", "))
                + (explored.bounds().isEmpty() ? "" : "; bounds: " + explored.bounds());
    }

    /** Returns all that it takes to study a miss. */
    public String account() {
        return missLine() + "\nThe search gave " + quoted(explored.outcomes()) + " in " + explored.executions()
                + " executions.\n" + program.reproduction();
    }

    private List<String> missed() {
        return sampled.keySet().stream()
                .filter(outcome -> !explored.outcomes().contains(outcome))
                .sorted()
                .toList();
    }

    private static String quoted(Collection<String> outcomes) {
        return outcomes.stream().map(Comparison::quoted).collect(Collectors.joining(", "));
    }

    private static String quoted(String outcome) {
        return outcome.chars()
                .mapToObj(c -> c >= ' ' && c <= '~' ? Character.toString(c) : "\\u%04x".formatted(c))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
