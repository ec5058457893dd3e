package dev.markword.explorer.execution;

/** Something that an execution showed. Equal sightings of different executions count as one. */
public record Sighting(Kind kind, String text) {
    public enum Kind {
        OUTCOME,
        DEADLOCK,
        LIVELOCK,
        /** An actor, the arbiter or a constructor threw it. */
        EXCEPTION,
        /** It ended a thread that the test started, which jcstress does not count against the test. */
        STRAY_EXCEPTION,
        RACE,
        GUARDED_RACE
    }

    /** Says why this is no failure yet, if its execution {@linkplain Ending#wasRushed was rushed}. */
    public String asRushed() {
        return "an execution gave \"" + text + "\", but it was so long that the explorer let time pass "
                + "while threads were at work, so a timeout may have come early";
    }

    /** The same in every JVM. */
    public int fingerprint() {
        return 31 * kind.name().hashCode() + text.hashCode();
    }
}
