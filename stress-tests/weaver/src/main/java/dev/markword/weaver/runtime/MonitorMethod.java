package dev.markword.weaver.runtime;

import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The JDK's methods that use the monitor of an object, and the hook that stands in for each. */
public enum MonitorMethod {
    WAIT(Object.class, "wait", "()V", Hook.WAIT),
    WAIT_MILLIS(Object.class, "wait", "(J)V", Hook.WAIT_MILLIS),
    WAIT_NANOS(Object.class, "wait", "(JI)V", Hook.WAIT_NANOS),
    NOTIFY(Object.class, "notify", "()V", Hook.NOTIFY),
    NOTIFY_ALL(Object.class, "notifyAll", "()V", Hook.NOTIFY_ALL),
    HOLDS_LOCK(Thread.class, "holdsLock", "(Ljava/lang/Object;)Z", Hook.HOLDS_LOCK),
    TIMED_WAIT(TimeUnit.class, "timedWait", "(Ljava/lang/Object;J)V", Hook.TIMED_WAIT);

    private static final MonitorMethod[] ALL = values();

    public final Hook hook;
    public final String methodName;
    final Class<?> owner;
    private final String descriptor;

    MonitorMethod(Class<?> owner, String methodName, String descriptor, Hook hook) {
        this.owner = owner;
        this.methodName = methodName;
        this.descriptor = descriptor;
        this.hook = hook;
    }

    /**
     * Returns the method that a symbolic reference may mean. {@code Object}'s are final, so any owner means them.
     * {@link #HOLDS_LOCK} is certain only if the owner is {@code Thread}.
     */
    public static @Nullable MonitorMethod find(boolean isStatic, String owner, String name, String descriptor) {
        for (MonitorMethod method : ALL) {
            if (method.methodName.equals(name) && method.descriptor.equals(descriptor)) {
                boolean fits = isStatic == (method == HOLDS_LOCK)
                        && (method != TIMED_WAIT || owner.equals("java/util/concurrent/TimeUnit"));
                return fits ? method : null;
            }
        }
        return null;
    }

    /** Returns the method that a resolved reference means. */
    static @Nullable MonitorMethod find(Class<?> declaring, String name, Class<?>[] parameters) {
        for (MonitorMethod method : ALL) {
            int receivers = method == HOLDS_LOCK ? 0 : 1;
            if (method.owner == declaring
                    && method.methodName.equals(name)
                    && method.hook.target.getParameterCount() == receivers + parameters.length) {
                return method;
            }
        }
        return null;
    }

    static boolean anyIsNamed(String name) {
        for (MonitorMethod method : ALL) {
            if (method.methodName.equals(name)) {
                return true;
            }
        }
        return false;
    }
}
