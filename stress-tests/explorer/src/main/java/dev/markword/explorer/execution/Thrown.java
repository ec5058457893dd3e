package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.rewriting.JdkTable;
import dev.markword.explorer.verdict.Verdict;
import java.util.stream.Stream;

/**
 * An exception that has ended a thread.
 *
 * @param shown the exception, or what made an initializer fail
 * @param source its innermost line in code under test
 */
record Thrown(String thread, Throwable shown, String source) {
    static Thrown in(Strand strand, Throwable thrown) {
        Throwable shown =
                thrown instanceof ExceptionInInitializerError && thrown.getCause() != null ? thrown.getCause() : thrown;
        String source = Stream.of(shown.getStackTrace())
                .filter(frame -> JdkTable.isTested(frame.getClassName().replace('.', '/')))
                .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
                .findFirst()
                .orElse(strand.at.source());
        return new Thrown(strand.name, shown, source);
    }

    Verdict verdict() {
        String sentence = thread + " threw " + shown + " at " + source;
        if (shown instanceof VirtualMachineError) {
            return Verdict.obstacle(sentence + ", and the explorer does not model the JVM's limits");
        } else if (shown instanceof LinkageError) {
            return Verdict.obstacle(sentence + ", so the test cannot run on this class path and JDK");
        }
        return new Verdict(
                Verdict.Kind.EXCEPTION,
                sentence,
                thread + " " + shown.getClass().getName() + " " + source);
    }
}
