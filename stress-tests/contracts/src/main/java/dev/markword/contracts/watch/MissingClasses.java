package dev.markword.contracts.watch;

import dev.markword.harness.Harness;
import org.jspecify.annotations.Nullable;

/**
 * A class that the lock needs and the class path lacks is no violation, nor is what follows from it in other threads.
 * So the error is kept from whichever thread met it, and thrown to the runner in place of an outcome.
 */
@Harness
public final class MissingClasses {
    private static volatile @Nullable NoClassDefFoundError met;

    private MissingClasses() {}

    @SuppressWarnings("StaticAssignmentOfThrowable") // the JVM is done with after it
    public static void note(Throwable thrown) {
        if (thrown instanceof NoClassDefFoundError error && error.getCause() instanceof ClassNotFoundException) {
            met = error;
        }
    }

    public static void rethrow() {
        NoClassDefFoundError error = met;
        if (error != null) {
            throw error;
        }
    }
}
