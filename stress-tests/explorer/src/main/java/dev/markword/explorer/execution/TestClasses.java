package dev.markword.explorer.execution;

import dev.markword.explorer.program.Program;
import dev.markword.explorer.rewriting.TestLoader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives each execution the program's classes: those of the last one as a rule, and new ones where a roll-back will not do. */
final class TestClasses {
    private final Program original;
    private Program usual;

    /** That of the last cold execution. */
    private @Nullable Program cold;

    /** The kit's own tests share their classes with the kit, and some classes cannot be initialized twice in a JVM. */
    private boolean renewable;

    private boolean needsNew;
    private boolean spent;
    private boolean alwaysNew;

    TestClasses(Program program) {
        original = program;
        usual = program;
        renewable = program.loader() instanceof TestLoader;
    }

    boolean areAlwaysNew() {
        return alwaysNew && renewable;
    }

    void renew() {
        spent = true;
    }

    void renewAlways() {
        alwaysNew = true;
    }

    /** For an execution that a roll-back has not undone. */
    void needAlwaysNew() {
        alwaysNew = true;
        needsNew = true;
    }

    /** Goes back to the first classes for good. Returns false if those will not do, or are the only ones already. */
    boolean stopRenewing() {
        boolean stops = renewable && !needsNew;
        renewable &= !stops;
        return stops;
    }

    Program next(boolean isCold) {
        if (!renewable) {
            return original;
        } else if (isCold) {
            cold = replace(cold);
            return cold;
        } else if (spent || alwaysNew) {
            usual = replace(usual);
            spent = false;
        }
        return usual;
    }

    private Program replace(@Nullable Program old) {
        TestLoader first = (TestLoader) Objects.requireNonNull(original.loader());
        if (old != null && old.loader() instanceof TestLoader loader && !loader.equals(first)) {
            try {
                loader.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return original.on(first.fresh());
    }
}
