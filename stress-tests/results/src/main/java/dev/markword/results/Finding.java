package dev.markword.results;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.markword.results.text.OneLine;

/** One difference between a baseline and a later run. */
public record Finding(Kind kind, String test, String detail) {
    /** The gravest comes first. */
    public enum Kind {
        NEW_FAILURE("new failure", true),
        VANISHED("vanished", true),
        LOOSENED("loosened expectation", true),
        PATH_LOST("path no longer reached", true),
        NOT_JUDGED("not judged", false),
        STILL_FAILING("still failing", false),
        NOW_SKIPPED("now skipped", false),
        FIXED("fixed", false),
        NEW_TEST("new test", false),
        SHIFT("frequency shift", false);

        private final String label;
        private final boolean regression;

        Kind(String label, boolean regression) {
            this.label = label;
            this.regression = regression;
        }

        @JsonValue
        public String label() {
            return label;
        }

        /** Returns whether a finding of this kind fails a run. */
        public boolean regression() {
            return regression;
        }
    }

    public String line() {
        return OneLine.of(kind.label() + ": " + test + ": " + detail);
    }
}
