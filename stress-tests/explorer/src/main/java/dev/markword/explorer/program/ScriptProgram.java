package dev.markword.explorer.program;

import dev.markword.explorer.rewriting.TestLoader;
import java.lang.reflect.InvocationTargetException;
import java.util.List;
import java.util.function.IntFunction;

/** A {@link Script}, as a program with one actor. */
public record ScriptProgram(String name, Script script, TestLoader loader) implements Program {
    @Override
    public Kind kind() {
        return script.isMain() ? Kind.MAIN : Kind.TEST;
    }

    @Override
    public boolean sharesThreads() {
        return false;
    }

    @Override
    public Program on(TestLoader fresh) {
        return new ScriptProgram(name, script, fresh);
    }

    @Override
    public Run newRun() {
        return new Run() {
            @Override
            public List<Part> actors(IntFunction<Thread> threads) {
                return List.of(new Part("main", ScriptProgram.this::runScript));
            }

            @Override
            public String outcome() {
                return Script.PASSED;
            }
        };
    }

    private void runScript() throws InvocationTargetException {
        try {
            script.run(loader);
        } catch (Throwable thrown) {
            throw new InvocationTargetException(thrown);
        }
    }
}
