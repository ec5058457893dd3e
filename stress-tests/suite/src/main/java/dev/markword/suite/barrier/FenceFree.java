package dev.markword.suite.barrier;

import dev.markword.internal.safepoint.Fencing;
import dev.markword.runner.api.Precondition;
import java.util.Optional;

/** The engine runs its fence-free biased path in this JVM. */
public final class FenceFree implements Precondition {
    @Override
    public Optional<String> unmet() {
        return Fencing.FENCED
                ? Optional.of("the engine is in fenced mode, which uses no heavy barrier")
                : Optional.empty();
    }
}
