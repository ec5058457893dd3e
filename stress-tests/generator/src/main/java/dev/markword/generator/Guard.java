package dev.markword.generator;

import java.util.ArrayList;
import java.util.List;

/** The lock that a test's actors share: an engine lock in one of the suite's {@code Start} states, or the JVM's. */
enum Guard {
    BIASABLE("a biasable lock", Kind.BIASED, "revocation"),
    BIASED_TO_ACTOR("a lock biased to the first actor", Kind.BIASED, "revocation"),
    BIAS_HELD("a lock that the first actor holds by its bias", Kind.BIASED, "revoked to thin"),
    BIASED_IN_WORD("a biased lock that counts its holds in its word", Kind.BIASED, "revocation"),
    BIAS_HELD_IN_WORD("a biased lock whose word counts a hold of the first actor", Kind.BIASED, "revoked to thin"),
    BIASED_TO_THIRD("a lock biased to an idle third thread", Kind.BIASED, "revocation"),
    BIASED_TO_ENDED("a lock biased to a thread that has ended", Kind.BIASED, "revocation"),
    EXPIRED_EPOCH("a lock whose bias to the first actor has an expired epoch", Kind.BIASED, "rebiased"),
    REVOKED_CLASS("a biased lock whose class has been revoked", Kind.BIASED, "stale bias dropped"),
    NEAR_BULK_REBIAS("a biased lock whose revocation is a bulk rebias", Kind.BIASED, "bulk rebias"),
    NEAR_BULK_REVOKE("a biased lock whose revocation is a bulk revoke", Kind.BIASED, "bulk revoke"),
    NEUTRAL("a neutral lock", Kind.UNBIASED, "inflated from thin"),
    HASHED("a hashed lock", Kind.UNBIASED, "inflated from thin"),
    THIN("a thin lock that the first actor holds", Kind.UNBIASED, "inflated from thin"),
    THIN_AMONG_MANY("a thin lock that the first actor took among many", Kind.UNBIASED, "inflated from thin"),
    EXITS_BY_STORE("a thin lock that the first actor leaves by a plain store", Kind.UNBIASED, "handshake"),
    SATURATED("a monitor that has changed hands often", Kind.UNBIASED, "heir woken"),
    INFLATED("an inflated lock", Kind.UNBIASED, "contended"),
    DEFLATING("a monitor that the first actor is just leaving", Kind.UNBIASED, "deflation"),
    HEAVY_ONLY("a lock that inflates at each entry and deflates at each exit", Kind.UNBIASED, "deflation"),
    SYNCHRONIZED("a Java monitor", Kind.JVM, ""),
    REENTRANT_LOCK("a ReentrantLock", Kind.JVM, "");

    private enum Kind {
        BIASED,
        UNBIASED,
        JVM
    }

    private static final String LOCKED = """
            %1$s.lock();
            try {
                BODY
            } finally {
                %1$s.unlock();
            }""";

    final String phrase;
    private final Kind kind;
    private final String path;

    Guard(String phrase, Kind kind, String path) {
        this.phrase = phrase;
        this.kind = kind;
        this.path = path;
    }

    boolean engine() {
        return kind != Kind.JVM;
    }

    boolean biased() {
        return kind == Kind.BIASED;
    }

    /** Whether the first actor holds the lock when the race starts, and has to let go of it. */
    boolean heldByFirst() {
        return this == BIAS_HELD || this == BIAS_HELD_IN_WORD || this == THIN || this == THIN_AMONG_MANY;
    }

    String family(String engineFamily) {
        return engine() ? engineFamily : "jvm";
    }

    ForbiddingRule exclusionRule() {
        return this == SYNCHRONIZED ? ForbiddingRule.MONITOR : ForbiddingRule.EXCLUSION;
    }

    /** The engine path of two actors that both wait their turn for the lock. */
    String path() {
        return path;
    }

    /** Declares {@code lock}, with the path of two lockers and the check that the lock is intact afterwards. */
    TestSource declareChecked(TestSource test, int actors) {
        declare(test, actors, "");
        return engine() ? test.reaches(path()).checksLock() : test;
    }

    /** Declares {@code lock}. The tuning is an expression that adjusts the lock class's builder, or empty. */
    TestSource declare(TestSource test, int actors, String tuning) {
        if (!engine()) {
            return test.fields(
                    "final %1$s lock = new %1$s();".formatted(this == SYNCHRONIZED ? "Object" : "ReentrantLock"));
        }
        List<String> arguments = new ArrayList<>(List.of("Start." + name(), Integer.toString(actors)));
        if (!tuning.isEmpty()) {
            arguments.add(tuning);
        }
        test.fields("final Sample sample = new Sample(" + String.join(", ", arguments) + ");")
                .fields("final MarkWordLock lock = sample.lock();");
        return biased() ? test.inBothModes() : test;
    }

    /** What an actor does before the race. */
    String opening(int actor) {
        if (!engine()) {
            return "";
        }
        return actor == 0 ? "sample.setUpAndMeet();" : "sample.meet();";
    }

    /** What an actor does after its part. */
    String closing(int actor) {
        return actor == 0 && heldByFirst() ? "lock.unlock(); // the hold that it started with" : "";
    }

    /** A wait inside a section, which gives the other actors time to arrive. */
    String dwell() {
        return engine() ? "sample.dwell();" : "Jitter.inSection();";
    }

    String around(String body) {
        return around("lock", body);
    }

    String around(String lock, String body) {
        return Code.fill((this == SYNCHRONIZED ? "synchronized (%s) {\nBODY\n}" : LOCKED).formatted(lock), body);
    }
}
