package dev.markword.suite.contract;

import static org.openjdk.jcstress.annotations.Expect.ACCEPTABLE;
import static org.openjdk.jcstress.annotations.Expect.FORBIDDEN;

import java.util.Arrays;
import java.util.List;
import org.openjdk.jcstress.annotations.Outcome;

/** The outcomes that any test can have. Each test explains {@link #TWO_OWNERS} and {@link #STUCK} in its own terms. */
@Outcome(
        id = "threw .*",
        expect = FORBIDDEN,
        desc = "A call that the Lock contract allows threw. An IllegalMonitorStateException from unlock() means that"
                + " the lock lost track of its owner or of a hold.")
@Outcome(
        id = Findings.NOT_TRIED,
        expect = ACCEPTABLE,
        desc = "The test had already found a violation, and stopped calling the lock.")
final class Findings {
    static final String TWO_OWNERS = "two owners";
    static final String STUCK = "stuck in .*";
    static final String NOT_TRIED = "not tried";

    private static final List<String> PLUMBING =
            List.of("java.lang.", "java.util.Objects", "jdk.internal.", "sun.", "java.util.concurrent.TimeUnit");

    private Findings() {}

    static String stuck(Thread thread) {
        return "stuck in " + place(thread.getStackTrace());
    }

    static String threw(Throwable thrown) {
        String message = thrown.getMessage() == null ? "" : " (" + thrown.getMessage() + ")";
        return "threw " + thrown.getClass().getSimpleName() + message.replaceAll("\\R", " ") + " in "
                + place(thrown.getStackTrace());
    }

    /** The innermost frame that says something about the lock. */
    static String place(StackTraceElement[] stack) {
        return Arrays.stream(stack)
                .filter(frame -> !frame.getClassName().endsWith(".LockSupport"))
                .filter(frame -> PLUMBING.stream().noneMatch(frame.getClassName()::startsWith))
                .findFirst()
                .map(frame -> frame.getMethodName() + "(" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("an unknown place");
    }
}
