package dev.markword.results;

/** What a whole run amounts to. */
public enum Verdict {
    PASSED(0),
    FAILED(1),
    INCONCLUSIVE(3);

    private final int exitCode;

    Verdict(int exitCode) {
        this.exitCode = exitCode;
    }

    public int exitCode() {
        return exitCode;
    }
}
