package dev.markword.hotspot;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.markword.hotspot.jvm.Jvm;
import java.nio.file.Path;

/** Finds a JDK of a given release, or skips the test. */
public final class Jdks {
    private Jdks() {}

    public static Jvm release(int feature) {
        if (Runtime.version().feature() == feature) {
            return Jvm.current();
        }
        String variable = "JDK" + feature + "_HOME";
        String home = System.getenv().getOrDefault(variable, "");
        assumeTrue(!home.isEmpty(), "needs a JDK " + feature + ": run on one, or set " + variable);
        return Jvm.at(Path.of(home));
    }
}
