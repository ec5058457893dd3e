package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonInclude;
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
 * @param whole about how many executions would exhaust it, or 0 if that is not known
 */
public record Search(
        List<String> fork,
        long seed,
        long executions,
        @JsonProperty(required = true) Coverage coverage,
        String bounds,
        String obstacle,
        @JsonInclude(JsonInclude.Include.NON_DEFAULT) long whole)
        implements Serializable {
    /** No budget gets through more. */
    private static final long OUT_OF_REACH = 1_000_000_000;

    public Search(List<String> fork, long seed, long executions, Coverage coverage, String bounds, String obstacle) {
        this(fork, seed, executions, coverage, bounds, obstacle, 0);
    }

    public Search {
        Counts.requireNotNegative("executions", executions);
        Counts.requireNotNegative("whole", whole);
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
                obstacle.isEmpty() ? later.obstacle : obstacle,
                better.whole);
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
                    case SAMPLED -> "partly, in " + count + ofTheWhole();
                }
                + (bounds.isEmpty() ? "" : " (" + boundsInWords() + ")");
    }

    /** The estimate is good for no more than its order of magnitude. */
    private String ofTheWhole() {
        if (whole == 0) {
            return "";
        } else if (whole >= OUT_OF_REACH) {
            return " of too many to finish";
        }
        return " of perhaps "
                + Figures.count((long) Math.pow(10, Math.ceil(Math.log10((double) Math.max(whole, executions + 1)))));
    }

    /** A record may call the explorer's random executions samples. To a reader, a sample is a run on the hardware. */
    private String boundsInWords() {
        return bounds.replace("only sampled", "only tried at random");
    }
}
