package dev.markword.explorer;

import dev.markword.explorer.execution.Dispatcher;
import dev.markword.explorer.execution.Executions;
import dev.markword.explorer.execution.Orderings;
import dev.markword.explorer.execution.Watchdog;
import dev.markword.explorer.program.JcstressProgram;
import dev.markword.explorer.program.Program;
import dev.markword.explorer.program.Script;
import dev.markword.explorer.program.ScriptProgram;
import dev.markword.explorer.progress.Limits;
import dev.markword.explorer.rewriting.Agent;
import dev.markword.explorer.rewriting.AgentJar;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.rewriting.TestLoader;
import dev.markword.explorer.search.Whims;
import dev.markword.explorer.verdict.Verdict;
import dev.markword.explorer.witness.Token;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Explores jcstress tests and scripts, in a JVM that was started with {@link #jvmFlags}. Such a JVM runs all code more slowly, so it
 * does not also sample. It runs one execution at a time, whichever threads call it.
 *
 * <p>The user's options are system properties of that JVM: {@code markword.stall} in milliseconds, {@code markword.races}, {@code markword.model},
 * {@code markword.trust} with commas between the packages, {@code markword.threads} and {@code markword.steps}.
 */
public final class Explorer {
    private static final String PROPERTY = "markword.exploring";

    private Explorer() {}

    /**
     * Returns the flags for a JVM that is to explore, and has this module and its dependencies on its class path. They
     * name files in the folder, which must stay until that JVM has ended. JVMs of one JDK share their work through the
     * user's cache folder, and start sooner.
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
        return new RunningSearch(prepare(() -> new JcstressProgram(test)), request);
    }

    /** The same for a script, under the name that its tokens get. */
    public static Exploration open(String name, Script script, TestLoader loader, Request request) {
        return new RunningSearch(prepare(() -> new ScriptProgram(name, script, loader)), request);
    }

    /** The same for any program. */
    public static Exploration open(Program program, Request request) {
        return new RunningSearch(prepare(() -> program), request);
    }

    /**
     * Runs a program once, with the usual schedule. A seed other than 0 varies its random numbers and its clock, and gives a
     * loop a long time to end.
     */
    public static Verdict runOnce(Program program, long seed) {
        Executions executions =
                Executions.toReplay(prepare(() -> program), Limits.ofThisJvm(), Orderings.of("", false), seed != 0);
        AtomicReference<Verdict> verdict = new AtomicReference<>();
        Watchdog.run(() -> verdict.set(executions.run(new Whims(seed)).verdict()), false);
        String broken = Watchdog.spoilt() != null ? Watchdog.spoilt() : Agent.failure();
        return broken == null ? Objects.requireNonNull(verdict.get()) : Verdict.obstacle(broken);
    }

    /** Leaves the classes of the JDK that this JVM has rewritten in the cache. A search does so too, after each slice. */
    public static void shareRewrittenJdk() {
        if (Agent.isPresent() && Agent.failure() == null && !isSpoilt()) {
            Agent.share();
        }
    }

    /** From now on a package of the JDK is under test, and not trusted. For any other package it does nothing. */
    public static void lookInside(String packageName) {
        Site.lookInside(packageName);
    }

    /** From now on, the explanation of a failure is cut short so that it comes within this time. Zero runs no execution for it. */
    public static void answerWithin(Duration time) {
        TurningPointSearch.answerBy = System.nanoTime() + TimeUnit.NANOSECONDS.convert(time);
    }

    /** For a program's own code, while it runs: whether {@link #noteCall} is wanted. If the execution is over, it unwinds. */
    public static boolean isTracing() {
        return Dispatcher.isTracing();
    }

    /** Shows in the witness that the thread begins a call, with no result, or has returned from it. */
    public static void noteCall(String call, @Nullable String result) {
        Dispatcher.noteCall(call, result);
    }

    /**
     * Runs the one execution of a witness, on ordinary threads and with no time limit, so that a debugger can stop in
     * it. If the code has changed so that it no longer comes out the same, the result's obstacle says so.
     *
     * @param forbidden as in {@link Request#forbidding}
     * @throws IllegalArgumentException if the token is damaged, or is another test's
     */
    public static Result replay(Class<?> test, String token, Predicate<String> forbidden) {
        return replay(Token.parse(token), prepare(() -> new JcstressProgram(test)), forbidden);
    }

    /** The same for a script. */
    public static Result replay(String name, Script script, TestLoader loader, String token) {
        return replay(Token.parse(token), prepare(() -> new ScriptProgram(name, script, loader)), outcome -> false);
    }

    /** The same for any program. */
    public static Result replay(Program program, String token, Predicate<String> forbidden) {
        return replay(Token.parse(token), prepare(() -> program), forbidden);
    }

    private static Result replay(Token parsed, Program program, Predicate<String> forbidden) {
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

    private static synchronized Program prepare(Supplier<Program> maker) {
        if (!Agent.isPresent()) {
            throw new IllegalStateException("this JVM cannot explore; start it with Explorer.jvmFlags");
        }
        Program program = maker.get();
        // The JDK fills these in on first use, under a lock, which every execution would otherwise do again.
        for (Locale.Category category : Locale.Category.values()) {
            Objects.requireNonNull(Locale.getDefault(category));
        }

        boolean unused = Agent.catchUp();
        Agent.share();
        return program;
    }
}
