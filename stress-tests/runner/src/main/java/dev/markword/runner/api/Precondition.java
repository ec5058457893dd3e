package dev.markword.runner.api;

import java.util.Optional;

/** Something that a test {@linkplain Requires requires} of the JVM or of the lock under test. */
public interface Precondition {
    /** Returns why the test must be skipped, or nothing if it can run. */
    Optional<String> unmet();
}
