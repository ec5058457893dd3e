package dev.markword.contracts.subject;

import dev.markword.harness.Harness;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The class that the user named, examined.
 *
 * @param instances makes a new lock, read-write lock, semaphore or registry each time
 * @param permits how many threads fit in at once; 1 for the kinds that have no permits
 */
@Harness
record NamedClass(Kind kind, Supplier<?> instances, int permits) {
    /** Each sample takes most of the permits one by one. */
    static final int MOST_PERMITS = 1000;

    private static final List<Class<?>> TESTABLE =
            List.of(Lock.class, ReadWriteLock.class, Semaphore.class, Function.class);
    private static final String TYPES = "a Lock, a ReadWriteLock, a Semaphore or a Function<String, Lock>";

    /** Makes an instance or two, and refuses a class that no contract fits. */
    static NamedClass examine(Class<?> type, OptionalInt permits) throws ReflectiveOperationException {
        Supplier<?> instances = instancesOf(type);
        Object first = instances.get();
        if (TESTABLE.stream().noneMatch(testable -> testable.isInstance(first))) {
            throw new UnfitClassException("supplies " + describe(first) + ", which is not a Lock; return a new one of "
                    + "these from get(): " + TYPES);
        }
        if (first == instances.get()) {
            throw new UnfitClassException("supplies the same lock twice; return a new one from get()");
        }
        Kind kind = kindOf(first, permits.isPresent());
        if (permits.isPresent() && kind != Kind.PERMITS) {
            throw new UnfitClassException("is " + kind.phrase + ", which has no permits; leave out --permits");
        }
        return new NamedClass(kind, instances, kind == Kind.PERMITS ? permitsOf(first, permits) : 1);
    }

    private static Supplier<?> instancesOf(Class<?> type) throws ReflectiveOperationException {
        boolean supplies = Supplier.class.isAssignableFrom(type) && !Lock.class.isAssignableFrom(type);
        if (!supplies && TESTABLE.stream().noneMatch(testable -> testable.isAssignableFrom(type))) {
            throw new UnfitClassException("is neither a java.util.concurrent.locks.Lock nor a Supplier<Lock>, nor a "
                    + "ReadWriteLock, a Semaphore or a Function<String, Lock>; name a class that is");
        }
        if (Modifier.isAbstract(type.getModifiers()) || !Modifier.isPublic(type.getModifiers())) {
            throw new UnfitClassException(
                    "is not a public concrete class; name one, or a Supplier that makes the lock");
        }
        Constructor<?> constructor = type.getConstructor();
        if (!supplies) {
            return () -> construct(constructor);
        }
        Supplier<?> supplier = (Supplier<?>) construct(constructor);
        return () -> {
            synchronized (supplier) { // both actors of a race make states, and a supplier need not be thread-safe
                return supplier.get();
            }
        };
    }

    private static Kind kindOf(Object instance, boolean permitsGiven) {
        if (instance instanceof Lock) {
            return permitsGiven ? Kind.PERMITS : Kind.LOCK;
        }
        if (instance instanceof ReadWriteLock both) {
            requireLock(both.readLock(), "readLock()");
            requireLock(both.writeLock(), "writeLock()");
            return Kind.READ_WRITE;
        }
        if (instance instanceof Semaphore) {
            return Kind.PERMITS;
        }
        try {
            requireLock(asRegistry(instance).apply("key"), "apply(key)");
        } catch (ClassCastException e) {
            throw new UnfitClassException("takes no String as its key; name a Function<String, Lock> that adapts it");
        }
        return Kind.KEYED;
    }

    private static int permitsOf(Object instance, OptionalInt given) {
        int permits = instance instanceof Semaphore semaphore ? semaphore.availablePermits() : given.orElseThrow();
        if (given.orElse(permits) != permits) {
            throw new UnfitClassException("starts with " + permits + " permits, but --permits is " + given.getAsInt()
                    + "; leave out --permits, as a Semaphore tells its own");
        }
        if (permits < 1 || permits > MOST_PERMITS) {
            throw new UnfitClassException("has " + permits + " permits, and the contract needs 1 to " + MOST_PERMITS
                    + "; name a Supplier that makes it with a few");
        }
        if (permits > 1
                && (instance instanceof ReentrantLock || instance instanceof ReentrantReadWriteLock.WriteLock)) {
            throw new UnfitClassException(
                    "is one of the JDK's exclusive locks, which has no permits; leave out --permits");
        }
        return permits;
    }

    @SuppressWarnings("unchecked") // kindOf tries it with a String
    static Function<String, Object> asRegistry(Object instance) {
        return (Function<String, Object>) instance;
    }

    private static void requireLock(@Nullable Object made, String call) {
        if (!(made instanceof Lock)) {
            throw new UnfitClassException("returns " + describe(made) + " from " + call + "; return a Lock");
        }
    }

    private static String describe(@Nullable Object made) {
        return made == null ? "null" : "a " + made.getClass().getName();
    }

    private static Object construct(Constructor<?> constructor) {
        try {
            return constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
            if (cause instanceof Error error) {
                throw error;
            }
            throw cause instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(cause);
        }
    }
}
