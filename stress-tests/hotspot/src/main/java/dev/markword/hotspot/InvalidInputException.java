package dev.markword.hotspot;

/** A mistake in what the user gave. The message is one line: the input, the cause and the way out. */
public final class InvalidInputException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public InvalidInputException(String message) {
        // The message quotes the input, which must not be able to steer a terminal.
        super(message.replaceAll("[\\p{Cc}\\p{Cf}]", "?"));
    }
}
