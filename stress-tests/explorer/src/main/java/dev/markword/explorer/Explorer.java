package dev.markword.explorer;

import dev.markword.explorer.execution.Watchdog;
import dev.markword.explorer.program.JcstressProgram;
import dev.markword.explorer.program.Program;
import dev.markword.explorer.rewriting.Agent;
import dev.markword.explorer.rewriting.AgentJar;
import dev.markword.explorer.witness.Token;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Predicate;

/**
 * Explores jcstress tests, in a JVM that was started with {@link #jvmFlags}. Such a JVM runs all code more slowly, so it
 * does not also sample. It runs one execution at a time, whichever threads call it.
 */
public final class Explorer {
    private static final String PROPERTY = "markword.exploring";

    private Explorer() {}

    /**
     * Returns the flags for a JVM that is to explore, and has this module and its dependencies on its class path. They
     * name files in the folder, which must stay until that JVM has ended. JVMs of one JDK that are given the same flags
     * share their work, and start sooner.
     */
    public static List<String> jvmFlags(Path scratch) {
        try {
            List<String> flags = new ArrayList<>(AgentJar.writeInto(scratch, Premain.class));
            flags.add("-D" + PROPERTY + "=true");
            return flags;
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write the explorer's agent into " + scratch, e);
        }
    }

    /**
     * Begins the search of a test. Nothing runs before {@link Exploration#advance}.
     *
     * @throws IllegalArgumentException if the class is no jcstress test
     */
    public static Exploration open(Class<?> test, Request request) {
        return new Search(prepare(test), request);
    }

    /**
     * Runs the one execution of a witness, on ordinary threads and with no time limit, so that a debugger can stop in
     * it. If the code has changed so that it no longer comes out the same, the result's obstacle says so.
     *
     * @param forbidden as in {@link Request#forbidding}
     * @throws IllegalArgumentException if the token is damaged, or is another test's
     */
    public static Result replay(Class<?> test, String token, Predicate<String> forbidden) {
        Token parsed = Token.parse(token);
        Program program = prepare(test);
        if (!parsed.test().equals(program.name())) {
            throw new IllegalArgumentException("the token is for " + parsed.test() + ", not for " + program.name());
        }
        return Replay.of(program, parsed, forbidden);
    }

    /** Whether this JVM can explore no more, because a thread of some test could not be ended. It may hold any lock,
     * so such a JVM is best ended by {@link Runtime#halt}. */
    public static boolean isSpoilt() {
        return Watchdog.spoilt() != null;
    }

    private static synchronized Program prepare(Class<?> test) {
        if (!Agent.isPresent()) {
            throw new IllegalStateException("this JVM cannot explore; start it with Explorer.jvmFlags");
        }
        Program program = new JcstressProgram(test);
        // The JDK fills these in on first use, under a lock, which every execution would otherwise do again.
        for (Locale.Category category : Locale.Category.values()) {
            Objects.requireNonNull(Locale.getDefault(category));
        }

        boolean unused = Agent.catchUp();
        Agent.share();
        return program;
    }
}
