package dev.markword.explorer;

import dev.markword.explorer.progress.Limits;
import java.util.function.Predicate;

/** What to search for. Immutable. */
public final class Request {
    final long seed;
    final Predicate<String> forbidden;
    final boolean guarding;
    final String weakening;
    final boolean pastFailures;

    /** For a short search, how many of its first executions are systematic; or else 0. */
    final int lead;

    private Request(
            long seed,
            Predicate<String> forbidden,
            boolean guarding,
            String weakening,
            boolean pastFailures,
            int lead) {
        this.seed = seed;
        this.forbidden = forbidden;
        this.guarding = guarding;
        this.weakening = weakening;
        this.pastFailures = pastFailures;
        this.lead = lead;
    }

    /** The same seed gives the same executions in the same order. No outcome is forbidden yet. */
    public static Request of(long seed) {
        return new Request(seed, outcome -> false, false, "", false, 0);
    }

    /** The kit's own tests, which alone guard fields, have limits of their own. */
    Limits limits() {
        return guarding ? Limits.OF_THE_KIT : Limits.ofThisJvm();
    }

    /** An outcome that passes this test is a failure. It is asked once for each outcome, on a thread of the explorer. */
    public Request forbidding(Predicate<String> outcome) {
        return new Request(seed, outcome, guarding, weakening, pastFailures, lead);
    }

    /** A data race on a field that has an annotation named {@code Guarded}, or whose class has, is a failure. */
    public Request guarding() {
        return new Request(seed, forbidden, true, weakening, pastFailures, lead);
    }

    /** Runs one site in a weaker mode. See {@link Weakening#id}. */
    public Request weakened(String id) {
        return new Request(seed, forbidden, guarding, id, pastFailures, lead);
    }

    /** The search goes on after a failure. */
    public Request pastFailures() {
        return new Request(seed, forbidden, guarding, weakening, true, lead);
    }

    /**
     * For one of many short searches: so many executions are systematic, and the rest are samples. What does not fail is neither
     * kept nor given a witness.
     */
    public Request inShort(int systematic) {
        return new Request(seed, forbidden, guarding, weakening, pastFailures, systematic);
    }
}
