package dev.markword.weaver.runtime;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.reflect.Method;

/** Method handles without their checked exceptions. */
final class Handles {
    private Handles() {}

    /** Returns the one method of that name in the lookup's class. */
    static MethodHandle own(Lookup lookup, String name) {
        try {
            for (Method method : lookup.lookupClass().getDeclaredMethods()) {
                if (method.getName().equals(name)) {
                    return lookup.unreflect(method);
                }
            }
            throw new NoSuchMethodError(name);
        } catch (IllegalAccessException e) {
            throw new LinkageError(name, e);
        }
    }

    /** For the target of a handle that declares nothing. */
    static RuntimeException unchecked(Throwable thrown) {
        if (thrown instanceof Error error) {
            throw error;
        }
        return thrown instanceof RuntimeException exception ? exception : new IllegalStateException(thrown);
    }
}
