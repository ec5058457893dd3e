package dev.markword.explorer.verdict;

import org.jspecify.annotations.Nullable;

/**
 * Something that an execution showed. Equal verdicts of different executions count as one.
 *
 * @param key what makes two equal. It leaves out the message of an exception, which may name a time or a temporary file.
 */
public record Verdict(Kind kind, String text, String key) {
    /** The end of an execution that was meant to be cut short. */
    public static final Verdict CUT = new Verdict(Kind.VOID, "cut");

    /** The end of an execution that could have told a primitive from the JDK's lock. */
    public static final Verdict NEEDS_REAL_LOCKS = new Verdict(Kind.VOID, "real locks");

    private static final String LIMIT = "limit";

    /** Tokens hold a hash of these names. */
    public enum Kind {
        OUTCOME,
        /** Threads wait for ever. A lost wake-up is one. */
        DEADLOCK,
        /** Threads spin for ever. */
        LIVELOCK,
        /** It ended an actor, or a thread that has no handler for it. */
        EXCEPTION,
        RACE,
        /** A data race on what a lock guards. */
        GUARDED_RACE,
        /** The explorer cannot tell what would have happened. */
        OBSTACLE,
        /** A failure was seen, but may be the explorer's own doing. */
        DOUBT,
        /** The execution does not count: it is not a legal one, or was cut short. */
        VOID
    }

    public Verdict(Kind kind, String text) {
        this(kind, text, text);
    }

    public static Verdict outcome(String text) {
        return new Verdict(Kind.OUTCOME, text);
    }

    public static Verdict obstacle(String reason) {
        return new Verdict(Kind.OBSTACLE, reason);
    }

    /** An obstacle that an execution meets by its length, so that another may fail first. */
    public static Verdict limit(String reason) {
        return new Verdict(Kind.OBSTACLE, reason, LIMIT);
    }

    public boolean isLimit() {
        return kind == Kind.OBSTACLE && key.equals(LIMIT);
    }

    /** Returns the doubt that stands in for this failure. The reason follows a "but". */
    public Verdict doubted(String reason) {
        return new Verdict(Kind.DOUBT, "an execution gave \"" + text + "\", but " + reason);
    }

    public boolean is(Kind other) {
        return kind == other;
    }

    public boolean isRace() {
        return kind == Kind.RACE || kind == Kind.GUARDED_RACE;
    }

    public boolean isStuck() {
        return kind == Kind.DEADLOCK || kind == Kind.LIVELOCK;
    }

    /** The same in every JVM. */
    public int fingerprint() {
        return 31 * kind.name().hashCode() + key.hashCode();
    }

    /** What a token of an earlier release holds. */
    public int fingerprintOfText() {
        return new Verdict(kind, text).fingerprint();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Verdict that && kind == that.kind && key.equals(that.key);
    }

    @Override
    public int hashCode() {
        return key.hashCode();
    }
}
