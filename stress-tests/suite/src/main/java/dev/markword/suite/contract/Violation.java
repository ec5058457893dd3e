package dev.markword.suite.contract;

/** Ends a sample with a forbidden outcome, which is the message. */
final class Violation extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Violation(String outcome) {
        super(outcome, null, false, false);
    }

    static void require(boolean promise, String outcomeIfBroken) {
        if (!promise) {
            throw new Violation(outcomeIfBroken);
        }
    }
}
