package dev.markword.suite.contract;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import java.util.concurrent.locks.Lock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the locks that the tests run on. */
final class LockUnderTest {
    private static final String PROPERTY = "markword.lock";

    // Not a static initializer, which would bury the reason for a bad class under NoClassDefFoundError.
    private static volatile @Nullable Supplier<Lock> factory;

    private LockUnderTest() {}

    static Lock create() {
        Supplier<Lock> known = factory;
        if (known == null) {
            known = factoryFor(System.getProperty(PROPERTY));
            factory = known;
        }
        return known.get();
    }

    private static Supplier<Lock> factoryFor(@Nullable String className) {
        if (className == null) {
            // A shared class would stop biasing after its fortieth revocation.
            return () -> new MarkWordLock(LockClass.builder("contract").build());
        }
        Class<?> type = load(className);
        if (Lock.class.isAssignableFrom(type)) {
            return () -> (Lock) instantiate(type);
        }
        if (Supplier.class.isAssignableFrom(type)) {
            return checked((Supplier<?>) instantiate(type));
        }
        throw refusal(className, "is neither a Lock nor a Supplier<Lock>; name a class that is one", null);
    }

    private static Supplier<Lock> checked(Supplier<?> supplier) {
        String name = supplier.getClass().getName();
        Object first = supplier.get();
        if (!(first instanceof Lock)) {
            throw refusal(name, "supplied " + first + "; get() must return a Lock", null);
        }
        if (first == supplier.get()) {
            throw refusal(name, "supplied the same lock twice; get() must return a new one each time", null);
        }
        return () -> {
            synchronized (supplier) { // both actors of a race make states, and a supplier need not be thread-safe
                return (Lock) supplier.get();
            }
        };
    }

    private static Class<?> load(String className) {
        try {
            return Class.forName(className);
        } catch (ClassNotFoundException e) {
            throw refusal(className, "is not on the class path; check the name and --class-path", e);
        }
    }

    private static Object instantiate(Class<?> type) {
        try {
            var constructor = type.getConstructor();
            constructor.trySetAccessible(); // the class itself need not be public
            return constructor.newInstance();
        } catch (NoSuchMethodException e) {
            throw refusal(type.getName(), "has no public no-argument constructor; name a Supplier<Lock> instead", e);
        } catch (ReflectiveOperationException e) {
            throw refusal(type.getName(), "could not be constructed; see the cause", e);
        }
    }

    private static IllegalArgumentException refusal(String className, String problem, @Nullable Throwable cause) {
        return new IllegalArgumentException("The lock class " + className + " " + problem, cause);
    }
}
