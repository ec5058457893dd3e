package dev.markword.results;

import dev.markword.results.text.OneLine;

/** A results file or an output folder cannot be used. The message is one line that names it and the way out. */
public final class ResultsException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ResultsException(String message) {
        super(OneLine.of(message));
    }

    public ResultsException(String message, Throwable cause) {
        super(OneLine.of(message), cause);
    }
}
