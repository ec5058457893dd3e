package dev.markword.suite.transitions;

import dev.markword.runner.api.Precondition;
import java.util.Optional;
import java.util.concurrent.ThreadFactory;

/** This JVM has virtual threads. The suite is compiled for Java 17, so it finds them by reflection. */
public final class VirtualThreads implements Precondition {
    static final Optional<ThreadFactory> FACTORY = find();

    @Override
    public Optional<String> unmet() {
        return FACTORY.isPresent() ? Optional.empty() : Optional.of("virtual threads need JDK 21 or later");
    }

    private static Optional<ThreadFactory> find() {
        try {
            Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
            Object factory = Class.forName("java.lang.Thread$Builder")
                    .getMethod("factory")
                    .invoke(builder);
            return Optional.of((ThreadFactory) factory);
        } catch (ReflectiveOperationException e) {
            return Optional.empty();
        }
    }
}
