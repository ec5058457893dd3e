package dev.markword.weaver.runtime;

import dev.markword.MarkWordLock;
import dev.markword.weaver.classes.ClassRegistry;
import dev.markword.weaver.contention.Contention;
import dev.markword.weaver.runtime.LockSlot.Purpose;
import java.lang.ref.Reference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * What {@code monitorenter} and {@code monitorexit} become. A {@code lock} here is what {@link #lockOf} returned: a
 * {@link MarkWordLock}, or null for the JVM's monitor.
 */
public final class Locking {
    /** An object for each thread, which it alone locks, where bytecode must lock something but the engine does it. */
    private static final ThreadLocal<Object> DECOY = ThreadLocal.withInitial(Object::new);

    private Locking() {}

    /** Null for null, so that the JVM throws its own exception. {@link LockSite} is the quick form. */
    public static @Nullable Object lockOf(@Nullable Object object) {
        return object == null ? null : lockOf(object, Purpose.ENTRY);
    }

    /** Whether the content of a {@link LockSlot} is the object's lock as it stands. */
    public static boolean isLock(@Nullable Object content) {
        return content instanceof MarkWordLock;
    }

    public static @Nullable MarkWordLock lockToWatch(Object object) {
        return lockOf(object, Purpose.WATCHING);
    }

    public static void enter(Object object, @Nullable Object lock) {
        if (lock instanceof MarkWordLock engine) {
            StackReserve.require();
            if (!QuickEntry.tryEnter(engine)) {
                SlowEntry.enter(object, engine);
            }
        }
    }

    /** A JVM keeps a locked object reachable, and cleaners rely on that. */
    @SuppressWarnings("ReachabilityFenceUsage") // an unlock that throws has not happened
    public static void exit(Object object, @Nullable Object lock) {
        if (lock instanceof MarkWordLock engine) {
            engine.unlock();
            Reference.reachabilityFence(object);
        }
    }

    /** For code that runs {@code monitorenter} either way: returns the object to run it on. */
    public static @Nullable Object enterOrPass(@Nullable Object object, @Nullable Object lock) {
        if (object == null || lock == null) {
            return object;
        }
        Object monitor = new Object();
        enter(object, lock);
        return monitor;
    }

    /** Like {@link #enterOrPass}, for code in which no exit can be matched with its entry. */
    public static @Nullable Object enterUnpaired(@Nullable Object object) {
        Object lock = lockOf(object);
        if (object == null || lock == null) {
            return object;
        }
        Object decoy = DECOY.get();
        enter(object, lock);
        return decoy;
    }

    public static @Nullable Object exitUnpaired(@Nullable Object object) {
        Object lock = lockOf(object);
        if (object == null || lock == null) {
            return object;
        }
        Object decoy = DECOY.get();
        exit(object, lock);
        return decoy;
    }

    static @Nullable MarkWordLock lockOf(Object object, Purpose purpose) {
        Object holder = holderOf(object);
        LockSlot slot = slotOf(holder);
        return slot == null ? null : slot.lockOf(holder, purpose);
    }

    /** Returns the object's lock if it is on the engine and the caller holds it. */
    static @Nullable MarkWordLock heldLock(@Nullable Object object) {
        if (object == null) {
            return null;
        }
        Object holder = holderOf(object);
        LockSlot slot = slotOf(holder);
        MarkWordLock lock = slot == null ? null : slot.peek(holder);
        return lock != null && lock.isHeldByCurrentThread() ? lock : null;
    }

    /**
     * The engine parks, which uses up a permit that the program may have left for a {@code park} of its own. A JVM's
     * monitor does not. There is no asking whether there was one, and {@code park} may always return early.
     */
    static void restorePermit() {
        LockSupport.unpark(Thread.currentThread());
    }

    /** For an object that is on the engine. Null unless a report is due. */
    static @Nullable Contention contentionOf(Object object) {
        return ClassRegistry.keepsHistory()
                ? Placement.of(object instanceof Class<?> type ? type : object.getClass()).contention
                : null;
    }

    private static @Nullable LockSlot slotOf(Object holder) {
        return holder instanceof StandIn mirror ? mirror.slot : Placement.of(holder.getClass()).slot;
    }

    private static Object holderOf(Object object) {
        StandIn mirror = object instanceof Class<?> type ? Placement.of(type).mirror : null;
        return mirror != null ? mirror : object;
    }
}
