package dev.markword.explorer.blocking;

/** Why an execution was ended before all its threads had. */
public record Halt(Cause cause, String sentence) {
    public enum Cause {
        /** The test is over, and only threads of its harness are left. */
        OVER,
        DEADLOCK,
        LIVELOCK,
        EXCEPTION,
        /** The explorer cannot tell what would have happened. */
        OBSTACLE
    }
}
