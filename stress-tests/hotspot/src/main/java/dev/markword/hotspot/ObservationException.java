package dev.markword.hotspot;

/** The input was sound, but the engine or the JVM hung, crashed or broke a rule of locking. */
public final class ObservationException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public ObservationException(String message) {
        super(message);
    }

    public ObservationException(String message, Throwable cause) {
        super(message + ": " + cause, cause);
    }
}
