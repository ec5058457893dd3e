package dev.markword.runner.worker;

import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;

/** Makes one lock from the class that the user named, as the contract tests will. */
final class LockCheck {
    private LockCheck() {}

    /** Returns what is wrong with the class, and the way out. */
    static Optional<String> fault(String name, long patienceMillis) throws InterruptedException {
        AtomicReference<Optional<String>> fault = new AtomicReference<>(Optional.empty());
        Watchdog watchdog = new Watchdog(() -> fault.set(examine(Class.forName(name))));
        if (watchdog.watch(() -> name, () -> patienceMillis, () -> false, Long.MAX_VALUE)
                != Watchdog.Verdict.FINISHED) {
            return Optional.of("hangs when a lock is made; make its constructor return");
        }
        Throwable thrown = watchdog.thrown();
        return thrown == null ? Objects.requireNonNull(fault.get()) : Optional.of(explain(thrown));
    }

    private static Optional<String> examine(Class<?> type) throws ReflectiveOperationException {
        if (!Lock.class.isAssignableFrom(type) && !Supplier.class.isAssignableFrom(type)) {
            return Optional.of(
                    "is neither a java.util.concurrent.locks.Lock nor a Supplier<Lock>; name a class that is");
        }
        if (Modifier.isAbstract(type.getModifiers()) || !Modifier.isPublic(type.getModifiers())) {
            return Optional.of("is not a public concrete class; name one, or a Supplier<Lock> that makes the lock");
        }
        Object instance = type.getConstructor().newInstance();
        Object made = instance instanceof Lock ? instance : ((Supplier<?>) instance).get();
        if (made instanceof Lock) {
            boolean shared = made != instance && made == ((Supplier<?>) instance).get();
            return shared
                    ? Optional.of("supplies the same lock twice; return a new Lock from get()")
                    : Optional.empty();
        }
        return Optional.of(
                "supplies " + (made == null ? "null" : "a " + made.getClass().getName())
                        + ", which is not a Lock; return a new Lock from get()");
    }

    private static String explain(Throwable thrown) {
        if (thrown instanceof ClassNotFoundException) {
            return "was not found; give its full name (Outer$Inner if nested), and its jar or folder with --class-path";
        } else if (thrown instanceof NoSuchMethodException) {
            return "has no public no-argument constructor; add one, or name a Supplier<Lock> that makes the lock";
        } else if (thrown instanceof UnsupportedClassVersionError) {
            return "was compiled for a newer Java than the JVM under test; pick a newer one with --java";
        } else if (thrown instanceof NoClassDefFoundError) {
            return "needs a class that is missing (" + thrown.getMessage() + "); add it to --class-path";
        }
        return "threw " + Evidence.summary(thrown) + " when a lock was made; fix that first";
    }
}
