package dev.markword.runner.input;

import dev.markword.results.text.OneLine;
import org.jspecify.annotations.Nullable;

/** Something that the user asked for cannot be used. The message is one line: the input, the cause, the way out. */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public BadInputException(String message) {
        this(message, null);
    }

    public BadInputException(String message, @Nullable Throwable cause) {
        super(OneLine.of(message), cause);
    }
}
