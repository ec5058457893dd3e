package dev.markword.explorer.bridge;

import java.lang.ref.Cleaner;
import org.jspecify.annotations.Nullable;

/** Runs its action when it is first told to, and never because of a collection. */
public final class ManualCleanable implements Cleaner.Cleanable {
    private @Nullable Runnable action;

    ManualCleanable(Runnable action) {
        this.action = action;
    }

    @Override
    public void clean() {
        Runnable once = action;
        action = null;
        if (once != null) {
            once.run();
        }
    }
}
