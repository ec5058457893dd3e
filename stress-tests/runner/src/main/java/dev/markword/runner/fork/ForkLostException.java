package dev.markword.runner.fork;

import java.util.List;

/** A fork did not answer. The message says why, in one line. */
public final class ForkLostException extends Exception {
    static final String EXITED = "its JVM exited with code ";

    private static final long serialVersionUID = 1L;

    /** What became of the fork. */
    public enum Fate {
        /** It ended before it ran the worker, as a JVM does when it refuses a flag. */
        NEVER_STARTED,
        /** It ended or froze. */
        DIED,
        /** The runner killed it, because the run is over. That says nothing of the test. */
        CALLED_OFF,
        /** It was called off after it had missed heartbeats, but too soon to say that it froze. */
        SILENT
    }

    private final Fate fate;
    private final String output;

    ForkLostException(Fate fate, String message, String output) {
        super(message);
        this.fate = fate;
        this.output = output;
    }

    public Fate fate() {
        return fate;
    }

    public String reason() {
        return String.valueOf(getMessage());
    }

    public boolean exitedWell() {
        return reason().equals(EXITED + 0);
    }

    /** The JVM has started with the user's flags before, so one that it does not know is among those that a test asks for. */
    public boolean refuses(List<String> testFlags) {
        return fate == Fate.NEVER_STARTED && !testFlags.isEmpty() && output.contains("Unrecognized");
    }

    /** Returns the last of what the JVM printed. */
    public String output() {
        return output;
    }
}
