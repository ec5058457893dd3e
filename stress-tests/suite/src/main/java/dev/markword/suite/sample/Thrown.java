package dev.markword.suite.sample;

/** What a test throws to leave a section abruptly. It has no stack trace, which would outlast the race. */
@SuppressWarnings("serial") // never serialized
public final class Thrown extends RuntimeException {
    public Thrown() {
        super("thrown on purpose", null, false, false);
    }

    /** Runs a step that has to end in this exception. */
    public static void by(Runnable step) {
        try {
            step.run();
        } catch (Thrown expected) {
            return;
        }
        throw new AssertionError("the section swallowed its exception");
    }
}
