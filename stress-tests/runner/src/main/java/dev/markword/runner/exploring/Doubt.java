package dev.markword.runner.exploring;

import dev.markword.runner.worker.Reply;

/**
 * Keeps a failure that a new JVM did not replay from vanishing. An earlier test may have caused it, or the replay may have
 * gone astray. So the search begins again in a JVM of its own, and the test cannot pass until that search has ended or has
 * come twice as far.
 */
final class Doubt {
    private String failure = "";
    private long executions;
    private long owed;

    /** Notes a step whose failure has yet to be confirmed. */
    void raise(String subject, Reply.Explored step) {
        failure = subject;
        owed = 2 * (executions + Math.max(1, step.search().executions()));
        executions = 0;
    }

    /** Notes a step that counts. */
    void advance(Reply.Explored step) {
        executions += step.search().executions();
        owed = step.fails() || (step.finished() && !step.search().obstructed()) ? 0 : owed;
    }

    boolean remains() {
        return executions < owed;
    }

    String obstacle() {
        return "an execution gave \"" + failure + "\" after other tests in one JVM, and a new JVM has"
                + " neither confirmed nor cleared it; explore this test alone";
    }
}
