package dev.markword.suite.sample;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** Finds the handle of a test's field. */
public final class VarHandles {
    private VarHandles() {}

    public static VarHandle of(Class<?> test, String field) {
        try {
            return MethodHandles.privateLookupIn(test, MethodHandles.lookup())
                    .unreflectVarHandle(test.getDeclaredField(field));
        } catch (ReflectiveOperationException e) {
            throw new IllegalArgumentException(test.getName() + " has no usable field " + field, e);
        }
    }
}
