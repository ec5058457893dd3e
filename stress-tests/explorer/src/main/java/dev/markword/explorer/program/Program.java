package dev.markword.explorer.program;

import dev.markword.explorer.rewriting.TestLoader;
import dev.markword.explorer.verdict.Verdict;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** What an execution runs, and how it is judged. It knows nothing of hooks, schedules or the model. */
public interface Program {
    /** The name in results and tokens. */
    String name();

    @Nullable
    ClassLoader loader();

    Kind kind();

    /** The same program, made of the classes of another loader. */
    Program on(TestLoader fresh);

    /** Whether the set-up and the arbiter may run on the thread of any actor. Otherwise they have the first one's. */
    boolean sharesThreads();

    /** Begins one execution. Nothing of the code under test runs yet. */
    Run newRun();

    /** How the program is run when it is not explored. */
    enum Kind {
        /** Again and again in one JVM, so that it finds the static fields as earlier runs have left them. */
        SAMPLE,
        /** Once. Threads that it leaves behind are not waited for. */
        TEST,
        /** Once, until it exits or its last thread that is no daemon has ended. */
        MAIN
    }

    /** Code under test, which runs with the hooks on. Whatever calls it by reflection is not explored. */
    interface Code {
        void run() throws ReflectiveOperationException;
    }

    /** What one thread does, under the name that a witness gives it. */
    record Part(String name, Code code) {}

    /** One execution: the set-up alone, then the actors side by side, and the arbiter once they have ended. */
    interface Run {
        default Part setUp() {
            return new Part("main", () -> {});
        }

        /** What the set-up has made. A witness names objects by their path from the first. */
        default List<Object> roots() {
            return List.of();
        }

        /** Takes the thread of each actor, by its index. */
        List<Part> actors(IntFunction<Thread> threads);

        default @Nullable Part arbiter() {
            return null;
        }

        /** Whether the arbiter only looks at what the actors have left, so that its reads need be neither steps nor shown. */
        default boolean endsAtRest() {
            return false;
        }

        /** Whether code that is written for the JVM, and not for the Java model, may count on dependent reads. */
        default boolean followsDependencies() {
            return false;
        }

        /** Hears of an exception that ended an actor, and returns whether it is part of the outcome and no failure. */
        default boolean tolerates(Throwable thrown) {
            return false;
        }

        /** For when every part has ended. */
        String outcome();

        /** Returns what it means that threads are stuck for ever. */
        default Verdict judgeStuck(Verdict stuck) {
            return stuck;
        }
    }
}
