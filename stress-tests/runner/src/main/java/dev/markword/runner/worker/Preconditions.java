package dev.markword.runner.worker;

import dev.markword.runner.api.Precondition;
import dev.markword.runner.api.Requires;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Asks each {@link Precondition} once in a JVM. */
final class Preconditions {
    private static final Map<Class<?>, Optional<String>> UNMET = new ConcurrentHashMap<>();

    private Preconditions() {}

    static Optional<String> firstUnmet(Class<?> test) throws ReflectiveOperationException {
        Requires requires = test.getAnnotation(Requires.class);
        if (requires != null) {
            for (Class<? extends Precondition> type : requires.value()) {
                Optional<String> reason = UNMET.containsKey(type)
                        ? UNMET.get(type)
                        : type.getConstructor().newInstance().unmet();
                UNMET.put(type, reason);
                if (reason.isPresent()) {
                    return reason;
                }
            }
        }
        return Optional.empty();
    }
}
