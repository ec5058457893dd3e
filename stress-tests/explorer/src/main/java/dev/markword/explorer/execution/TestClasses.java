package dev.markword.explorer.execution;

import dev.markword.explorer.program.Program;
import dev.markword.explorer.rewriting.TestLoader;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** Gives each execution the program's classes: those of the last one as a rule, and new ones where a roll-back will not do. */
final class TestClasses {
    private final Program original;
    private Program usual;

    /** That of the last cold execution. */
    private @Nullable Program cold;

    private boolean spent;
    private boolean alwaysNew;

    TestClasses(Program program) {
        original = program;
        usual = program;
    }

    /** The kit's own tests share their classes with the kit. */
    boolean canBeRenewed() {
        return original.loader() instanceof TestLoader;
    }

    boolean areAlwaysNew() {
        return alwaysNew;
    }

    void renew() {
        spent = true;
    }

    void renewAlways() {
        alwaysNew = canBeRenewed();
    }

    Program next(boolean isCold) {
        if (isCold) {
            cold = replace(cold);
            return cold;
        } else if (spent || alwaysNew) {
            usual = replace(usual);
            spent = false;
        }
        return usual;
    }

    private Program replace(@Nullable Program old) {
        if (!(original.loader() instanceof TestLoader first)) {
            return original;
        }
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
