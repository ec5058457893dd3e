package dev.markword.results.report;

import dev.markword.results.Status;
import dev.markword.results.TestResult;
import dev.markword.results.text.Figures;
import java.util.Optional;

/** What a clean test's samples say about a bad outcome that they never showed. */
public final class RarityBound {
    /** Goes wherever a bound is shown. */
    public static final String CAVEAT =
            "\"Rarer than\" treats samples as independent, and they are not: they share a JVM,"
                    + " its compiled code and one machine. It is optimistic, and says nothing of other hardware.";

    private static final double DOUBT = 0.05;

    private RarityBound() {}

    /** Returns the bound of a test that passed, unless it has too few samples to support any. */
    public static Optional<String> sentence(TestResult test) {
        long oneIn = oneIn(test);
        if (oneIn < 2) {
            return Optional.empty();
        }
        return Optional.of("No bad outcome in " + Figures.count(test.sampled()) + " samples: rarer than 1 in "
                + Figures.count(oneIn) + ", with 95% confidence.");
    }

    /** Solves {@code (1 - p)^samples = 0.05}, which is about {@code 3 / samples}, and rounds to the weaker claim. */
    static long oneIn(TestResult test) {
        if (test.status() != Status.PASSED || test.sampled() == 0) {
            return 0;
        }
        long exact = (long) (-1 / Math.expm1(Math.log(DOUBT) / test.sampled()));
        long unit = 1;
        while (exact / unit >= 100) {
            unit *= 10;
        }
        return exact / unit * unit;
    }
}
