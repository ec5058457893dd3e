package dev.markword.runner.worker;

import java.util.Optional;

/** The errors that jcstress takes to mean that a test was written for another JVM, or another version of a library. */
final class MissingApi {
    private MissingApi() {}

    /** Returns why a test that threw something is skipped, if it is. */
    static Optional<String> reason(Throwable thrown) {
        boolean missing = thrown instanceof ClassFormatError
                || thrown instanceof NoSuchMethodError
                || thrown instanceof NoSuchFieldError
                || thrown instanceof NoClassDefFoundError;
        String wayOut =
                thrown instanceof NoClassDefFoundError ? "; if it is a library's, add that to --class-path" : "";
        return missing
                ? Optional.of("the JVM under test lacks an API: " + Evidence.summary(thrown) + wayOut)
                : Optional.empty();
    }

    /** Returns whether an error only says that a class's initializer failed in another thread. */
    static boolean isAftermath(Throwable thrown) {
        return thrown instanceof NoClassDefFoundError
                && String.valueOf(thrown.getMessage()).startsWith("Could not initialize class");
    }
}
