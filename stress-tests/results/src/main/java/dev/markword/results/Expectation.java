package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonAlias;

/** How a test grades an outcome. The names are those of jcstress's {@code Expect}. */
public enum Expectation {
    ACCEPTABLE,
    @JsonAlias("INTERESTING")
    ACCEPTABLE_INTERESTING,
    FORBIDDEN,
    /** The test does not declare the outcome, which fails it just as a forbidden one does. */
    @JsonAlias("UNDECLARED")
    UNKNOWN;

    /** Returns whether a test can show such an outcome and still pass. */
    public boolean allowed() {
        return this == ACCEPTABLE || this == ACCEPTABLE_INTERESTING;
    }

    /** Returns one word for a table. */
    public String label() {
        return switch (this) {
            case ACCEPTABLE -> "acceptable";
            case ACCEPTABLE_INTERESTING -> "interesting";
            case FORBIDDEN -> "forbidden";
            case UNKNOWN -> "undeclared";
        };
    }
}
