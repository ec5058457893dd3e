package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What became of one test. The worst comes first. */
public enum Status {
    /** A forbidden or undeclared outcome appeared. */
    FAILED,
    /** The test hung, threw, or took its JVM down. */
    ERROR,
    /** The test had too few samples, or never reached a path that it is about. */
    INCONCLUSIVE,
    PASSED,
    /** The test cannot mean anything here, for a stated reason. */
    SKIPPED;

    /** Returns whether this status fails a run. */
    public boolean bad() {
        return this == FAILED || this == ERROR;
    }

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
