package dev.markword.runner.ledger;

import dev.markword.results.Method;
import dev.markword.results.Status;
import dev.markword.runner.plan.Job;
import dev.markword.runner.worker.Reply;
import java.util.List;

/**
 * A test's status, why it has it, and how to run the test again as it ran then.
 *
 * @param flags those of the mode
 * @param options more options of the command
 */
record Trouble(Status status, String reason, String output, Method method, List<String> flags, List<String> options) {
    static String with(Job job) {
        String part = job.test()
                .program()
                .filter(program -> !program.invocation().isEmpty())
                .map(program -> " in invocation " + program.invocation() + " (" + program.arguments() + ")")
                .orElse("");
        return part + (job.flags().isEmpty() ? "" : " with " + String.join(" ", job.flags()));
    }

    /** Words a forbidden outcome. That of an object has a sentence to go with it. */
    static String reason(String outcome, String where, Reply.Slice slice) {
        return slice.object() == null
                ? outcome + where
                : outcome.substring(outcome.indexOf("not ")) + where + ": " + slice.reason();
    }
}
