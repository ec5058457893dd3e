package dev.markword.explorer.program;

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

    /** Whether the set-up and the arbiter may run on the thread of any actor. Otherwise they have the first one's. */
    boolean sharesThreads();

    /** Begins one execution. Nothing of the code under test runs yet. */
    Run newRun();

    /** Code under test, which runs with the hooks on. Whatever calls it by reflection is not explored. */
    interface Code {
        void run() throws ReflectiveOperationException;
    }

    /** What one thread does, under the name that a witness gives it. */
    record Part(String name, Code code) {}

    /** One execution: the set-up alone, then the actors side by side, and the arbiter once they have ended. */
    interface Run {
        Part setUp();

        /** What the set-up has made. A witness names objects by their path from the first. */
        List<Object> roots();

        /** Takes the thread of each actor, by its index. */
        List<Part> actors(IntFunction<Thread> threads);

        @Nullable
        Part arbiter();

        /** Hears of an exception that ended an actor, and returns whether it is part of the outcome and no failure. */
        boolean tolerates(Throwable thrown);

        /** For when every part has ended. */
        String outcome();

        /** Returns what it means that threads are stuck for ever. */
        Verdict judgeStuck(Verdict stuck);
    }
}
