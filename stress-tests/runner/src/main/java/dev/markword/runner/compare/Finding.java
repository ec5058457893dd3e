package dev.markword.runner.compare;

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

        public String label() {
            return label;
        }

        /** Returns whether a finding of this kind fails a run. */
        public boolean regression() {
            return regression;
        }
    }

    /** Returns one line in which a foreign suite's text cannot steer a terminal. */
    public String line() {
        return (kind.label() + ": " + test + ": " + detail).replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }
}
