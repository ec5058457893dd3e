package dev.markword.weaver.runtime;

import static java.lang.invoke.MethodType.methodType;

import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import org.jspecify.annotations.Nullable;

/**
 * {@link Locking#lockOf} with an inline cache, one for each {@code monitorenter}. For a class that the site has met, it
 * compiles to a class check and a load, or to the check alone if the class is with the JVM. No call is left that could
 * keep C2 from removing or merging the JVM's locks.
 */
public final class LockSite extends MutableCallSite {
    private static final int MOST_ENTRIES = 4;
    private static final MethodType TYPE = methodType(Object.class, Object.class);
    private static final MethodHandle MISS = Handles.own(MethodHandles.lookup(), "miss");
    private static final MethodHandle HAS_CLASS = Handles.own(MethodHandles.lookup(), "hasClass");
    private static final MethodHandle IS_SAME = Handles.own(MethodHandles.lookup(), "isSame");
    private static final MethodHandle UNCACHED = Handles.own(MethodHandles.lookup(), "uncached");
    private static final MethodHandle FIXED = Handles.own(MethodHandles.lookup(), "fixed");
    private static final MethodHandle WITH_THE_JVM = FIXED.bindTo(null);

    private final @Nullable ClassLoader loader;
    private final MethodHandle[] tests = new MethodHandle[MOST_ENTRIES];
    private final MethodHandle[] targets = new MethodHandle[MOST_ENTRIES];
    private int entries;
    private boolean full;

    private LockSite(@Nullable ClassLoader loader) {
        super(TYPE);
        this.loader = loader;
    }

    public static CallSite linkLockOf(Lookup caller, String name, MethodType type) {
        LockSite site = new LockSite(caller.lookupClass().getClassLoader());
        site.setTarget(MISS.bindTo(site));
        return site;
    }

    @SuppressWarnings("UnusedMethod") // MISS
    private @Nullable Object miss(@Nullable Object object) {
        if (object != null) {
            remember(object);
        }
        return Locking.lockOf(object);
    }

    private void remember(Object object) {
        Class<?> type = object instanceof Class<?> mirror ? mirror : object.getClass();
        MethodHandle test = (object instanceof Class<?> ? IS_SAME : HAS_CLASS).bindTo(type);
        MethodHandle target = object instanceof Class<?> ? forMirror(type) : forInstances(type);
        boolean cacheable = livesAsLongAsTheSite(type);
        synchronized (this) {
            if (full) {
                return;
            }
            if (cacheable && entries < MOST_ENTRIES) {
                tests[entries] = test;
                targets[entries] = target;
                entries++;
            } else {
                full = true;
            }
            MethodHandle chain = full ? UNCACHED : MISS.bindTo(this);
            for (int i = entries - 1; i >= 0; i--) {
                chain = MethodHandles.guardWithTest(tests[i], targets[i], chain);
            }
            setTarget(chain);
        }
    }

    private static MethodHandle forInstances(Class<?> type) {
        LockSlot slot = Placement.of(type).slot;
        return slot == null ? WITH_THE_JVM : slot.entryHandle();
    }

    private static MethodHandle forMirror(Class<?> type) {
        return FIXED.bindTo(Locking.lockOf(type));
    }

    /** Caching any other class would keep it, and its loader, from being unloaded. */
    private boolean livesAsLongAsTheSite(Class<?> type) {
        try {
            ClassLoader own = type.getClassLoader();
            ClassLoader ancestor = own == null ? null : loader;
            while (ancestor != null && ancestor != own) {
                ancestor = ancestor.getParent();
            }
            return !type.isHidden() && ancestor == own;
        } catch (SecurityException unknown) {
            return false;
        }
    }

    @SuppressWarnings("UnusedMethod") // HAS_CLASS
    private static boolean hasClass(Class<?> type, @Nullable Object object) {
        return object != null && object.getClass() == type;
    }

    @SuppressWarnings("UnusedMethod") // IS_SAME
    private static boolean isSame(Object expected, @Nullable Object object) {
        return object == expected;
    }

    @SuppressWarnings({"UnusedMethod", "UnusedVariable"}) // FIXED
    private static @Nullable Object fixed(@Nullable Object lock, Object object) {
        return lock;
    }

    @SuppressWarnings("UnusedMethod") // UNCACHED
    private static @Nullable Object uncached(@Nullable Object object) {
        return Locking.lockOf(object);
    }
}
