package dev.markword.models.mutants;

import dev.markword.runner.results.Status;
import dev.markword.runner.results.TestResult;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * How a mutant died.
 *
 * @param check the name of the test or race
 */
record Kill(Tool tool, String check, String symptom) {
    /** Any other error is the harness's trouble: a JVM that died or ran out of memory, or classes that do not link. */
    private static final Pattern ENGINE_ERROR =
            Pattern.compile("hung|threw java\\.lang\\.(AssertionError|Illegal\\w+Exception|NullPointerException)");

    enum Tool {
        JCSTRESS,
        LINCHECK
    }

    /** A forbidden outcome kills, and so does a hang or an exception in the test. An inconclusive test does not. */
    static Optional<Kill> by(TestResult test) {
        boolean kills = test.status() == Status.FAILED
                || (test.status() == Status.ERROR
                        && ENGINE_ERROR.matcher(test.reason()).lookingAt());
        return kills ? Optional.of(new Kill(Tool.JCSTRESS, test.name(), test.reason())) : Optional.empty();
    }

    static Kill byRace(String race) {
        return new Kill(Tool.LINCHECK, race, "a bad interleaving under Lincheck");
    }
}
