package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.markword.results.text.Figures;
import java.io.Serializable;
import java.util.List;

/**
 * How a test was explored in one of its JVMs.
 *
 * @param fork the flags that the test asked for
 * @param bounds in words
 * @param obstacle what the explorer could not control, or empty
 */
public record Search(
        List<String> fork,
        long seed,
        long executions,
        @JsonProperty(required = true) Coverage coverage,
        String bounds,
        String obstacle)
        implements Serializable {
    public Search {
        Counts.requireNotNegative("executions", executions);
        fork = List.copyOf(fork);
    }

    /** Returns this search and a later one as one, which claims what the better of them does. */
    public Search plus(Search later) {
        Search better = later.coverage.compareTo(coverage) >= 0 ? later : this;
        return new Search(
                fork,
                seed,
                executions + later.executions,
                better.coverage,
                better.bounds,
                obstacle.isEmpty() ? later.obstacle : obstacle);
    }

    public boolean obstructed() {
        return !obstacle.isEmpty();
    }

    public String sentence() {
        String with = fork.isEmpty() ? "" : " with " + String.join(" ", fork);
        if (obstructed()) {
            return "Not explored" + with + ": " + obstacle;
        }
        String count = Figures.count(executions, "execution");
        return "Explored" + with + ": "
                + switch (coverage) {
                    case EXHAUSTED -> "exhausted, in " + count;
                    case BOUNDED -> "exhausted within bounds, in " + count;
                    case SAMPLED -> "partly, in " + count;
                }
                + (bounds.isEmpty() ? "" : " (" + boundsInWords() + ")");
    }

    /** A record may call the explorer's random executions samples. To a reader, a sample is a run on the hardware. */
    private String boundsInWords() {
        return bounds.replace("only sampled", "only tried at random");
    }
}
