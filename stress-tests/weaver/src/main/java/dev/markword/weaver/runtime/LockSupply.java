package dev.markword.weaver.runtime;

import dev.markword.LockClass;
import dev.markword.MarkWordLock;
import dev.markword.weaver.classes.ClassRegistry;

/**
 * Makes the locks of one class. A lock that is born biased saves its first entry three atomic instructions, which
 * decides the speed of short-lived objects, but the engine does not count its bias. So the first locks of a class are
 * made the ordinary way, and all of them are if a report is due.
 */
final class LockSupply {
    /** Few enough to be over before the compiler takes its profile. */
    private static final int COUNTED = 100;

    /** A program may bring an earlier release of the engine, which comes before the agent's on the class path. */
    private static final boolean MAY_SKIP_COUNT = !ClassRegistry.keepsHistory() && engineMakesBiasedLocks();

    private final LockClass lockClass;

    /** A benign race: a lost update only counts one more lock. */
    private int made;

    LockSupply(LockClass lockClass) {
        this.lockClass = lockClass;
    }

    MarkWordLock forEntry() {
        if (MAY_SKIP_COUNT) {
            if (made >= COUNTED) {
                return lockClass.newLockForCurrentThread();
            }
            made++;
        }
        return untouched();
    }

    MarkWordLock untouched() {
        return new MarkWordLock(lockClass);
    }

    private static boolean engineMakesBiasedLocks() {
        try {
            return LockClass.class.getMethod("newLockForCurrentThread").getReturnType() == MarkWordLock.class;
        } catch (NoSuchMethodException e) {
            return false;
        }
    }
}
