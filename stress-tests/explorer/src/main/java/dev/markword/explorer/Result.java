package dev.markword.explorer;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a search has found so far.
 *
 * @param executions how many were tried; one that ends in a deadlock or an exception has no outcome
 * @param bounds what the systematic search leaves out of this test, in words, or empty
 * @param obstacle the call that the explorer cannot control and its line, or the limit that it met. With one, the test
 *     has not passed; a failure that was found before it still stands.
 * @param doubt a failure that was seen, and neither confirmed nor cleared. It is also the obstacle, if there is no other.
 * @param weakenings those that the executions have reached
 * @param finished whether {@link Exploration#advance} has nothing left to do
 */
public record Result(
        long executions,
        List<Outcome> outcomes,
        Coverage coverage,
        String bounds,
        List<Finding> findings,
        @Nullable String obstacle,
        @Nullable String doubt,
        List<Weakening> weakenings,
        boolean finished) {}
