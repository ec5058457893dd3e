package dev.markword.suite.sample;

import dev.markword.runner.api.Precondition;
import java.util.Optional;
import org.openjdk.jcstress.util.UnsafeHolder;

/** Finds the offset of a test's field, for {@code sun.misc.Unsafe}. */
public final class UnsafeFields {
    private UnsafeFields() {}

    public static long offset(Class<?> test, String field) {
        try {
            return UnsafeHolder.UNSAFE.objectFieldOffset(test.getDeclaredField(field));
        } catch (NoSuchFieldException e) {
            throw new IllegalArgumentException(test.getName() + " has no field " + field, e);
        }
    }

    /** This JVM still lets {@code Unsafe} reach fields. */
    public static final class Allowed implements Precondition {
        int probe;

        @Override
        public Optional<String> unmet() {
            try {
                offset(Allowed.class, "probe");
                return Optional.empty();
            } catch (UnsupportedOperationException | LinkageError e) {
                return Optional.of("this JVM denies memory access through sun.misc.Unsafe");
            }
        }
    }
}
