package dev.markword.explorer.blocking;

/** Unwinds a thread of an execution that is over. Code that catches it meets it again at its next hook. */
public final class Abort extends Error {
    private static final long serialVersionUID = 1;

    public Abort() {
        super("the explorer has ended this execution", null, false, false);
    }
}
