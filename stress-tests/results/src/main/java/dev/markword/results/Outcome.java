package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;

/**
 * One row of an outcome table.
 *
 * @param id what the actors observed; with a count of 0, the id of a {@link Declaration} that nothing matched
 */
public record Outcome(
        @JsonProperty(required = true) String id,

        @JsonProperty(required = true) @JsonSetter(nulls = Nulls.FAIL)
        long count,

        @JsonProperty(required = true) Expectation expect,
        String description) {

    public Outcome {
        Counts.requireNotNegative("count", count);
    }

    /** Returns whether this row fails its test. */
    public boolean violation() {
        return count > 0 && !expect.allowed();
    }
}
