package dev.markword.suite.barrier;

import dev.markword.internal.safepoint.HeavyBarrier;
import dev.markword.runner.api.Precondition;
import java.util.Optional;

/** The engine can call Linux's {@code membarrier} in this JVM. */
public final class MembarrierAvailable implements Precondition {
    static final String FLAG = "--enable-native-access=ALL-UNNAMED";

    @Override
    public Optional<String> unmet() {
        return HeavyBarrier.MEMBARRIER.isAvailable()
                ? Optional.empty()
                : Optional.of("membarrier needs JDK 22 or later, on a Linux kernel that allows the call");
    }
}
