package dev.markword.weaver.runtime;

import static java.lang.invoke.MethodType.methodType;

import dev.markword.MarkWordLock;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.PhantomReference;
import org.jspecify.annotations.Nullable;

/**
 * The field in which the instances of one class keep their lock.
 *
 * <pre>
 * content                    the object                             becomes
 * null; a stand-in's Class   has not been locked                    any other, by one CAS
 * another object's Owned     is a clone that has not been locked    the same
 * a MarkWordLock; its Owned  is on the engine                       nothing else
 * JVM                        is on the JVM's monitor                nothing else
 * CONFINED                   never leaves one thread; has no lock   nothing else
 * </pre>
 *
 * <p>A read is plain, so that the compiler can fold it. That is a benign race: a stale value only leads to the CAS, and
 * a lock is safe to publish through a race.
 *
 * <p>It is a record because the compiler trusts the fields of a constant record.
 *
 * @param supply null for stand-ins, which name theirs
 * @param cloneable whether {@code clone} may copy the field, so that a lock has to say whose it is
 */
record Slot(long offset, @Nullable LockSupply supply, boolean cloneable) {
    static final Object JVM = new Object();
    static final Object CONFINED = new Object();

    private static final MethodHandle READ = Handles.own(MethodHandles.lookup(), "readPlain");
    private static final MethodHandle IS_READY = Handles.own(MethodHandles.lookup(), "isReady");
    private static final MethodHandle SETTLE = Handles.own(MethodHandles.lookup(), "settleForEntry");
    private static final MethodHandle CONTENT =
            MethodHandles.dropArguments(MethodHandles.identity(Object.class), 1, Object.class);

    /** A phantom reference, so that a clone does not keep its original alive, and a finalizer finds the same lock. */
    private static final class Owned extends PhantomReference<Object> {
        final MarkWordLock lock;

        Owned(Object owner, MarkWordLock lock) {
            super(owner, null);
            this.lock = lock;
        }
    }

    /** What a new lock is for. */
    enum Purpose {
        ENTRY,
        WATCHING,
        HAND_OVER
    }

    /** Returns a {@link MarkWordLock}, {@link #CONFINED}, or null for the JVM's monitor. Decides, if that is open. */
    @Nullable
    Object lockOf(Object holder, Purpose purpose) {
        Object content = readPlain(holder);
        return isReady(content) ? content : settle(content, holder, purpose);
    }

    /** For an object that no other thread has seen. The fence covers its publication through a race. */
    void installUnshared(Object holder) {
        if (supply != null && readPlain(holder) == null) {
            MarkWordLock lock = supply.forEntry();
            Fields.setPlain(holder, offset, cloneable ? new Owned(holder, lock) : lock);
            VarHandle.storeStoreFence();
        }
    }

    /** Returns the lock if the object has one, and decides nothing. Exact for a caller that holds the lock. */
    @Nullable
    MarkWordLock peek(Object holder) {
        return decided(readPlain(holder), holder) instanceof MarkWordLock lock ? lock : null;
    }

    /**
     * {@link #lockOf} for an entry. The test is a guard, because a guard has a branch profile of its own: a class whose
     * objects are all confined then compiles to no call that would let them escape.
     */
    MethodHandle entryHandle(Class<?> holderType) {
        MethodHandle read = READ.bindTo(this)
                .asType(methodType(Object.class, holderType))
                .asType(methodType(Object.class, Object.class));
        return MethodHandles.foldArguments(MethodHandles.guardWithTest(IS_READY, CONTENT, SETTLE.bindTo(this)), read);
    }

    private @Nullable Object readPlain(Object holder) {
        return Fields.getPlain(holder, offset);
    }

    private static boolean isReady(@Nullable Object content) {
        return content instanceof MarkWordLock || content == CONFINED;
    }

    @SuppressWarnings("UnusedMethod") // SETTLE
    private @Nullable Object settleForEntry(@Nullable Object content, Object holder) {
        return settle(content, holder, Purpose.ENTRY);
    }

    private @Nullable Object settle(@Nullable Object content, Object holder, Purpose purpose) {
        Object decision = decided(content, holder);
        if (decision == null) {
            Object mine = propose(content, holder, purpose);
            Object found = Fields.exchangeVolatile(holder, offset, content, mine);
            decision = decided(found == content ? mine : found, holder);
        }
        return decision == JVM ? null : decision;
    }

    private Object propose(@Nullable Object content, Object holder, Purpose purpose) {
        LockSupply source = content instanceof Class<?> owner ? Placement.of(owner).standInSupply : supply;
        if (source == null || purpose == Purpose.HAND_OVER) {
            return JVM;
        }
        MarkWordLock lock = purpose == Purpose.ENTRY ? source.forEntry() : source.untouched();
        return cloneable ? new Owned(holder, lock) : lock;
    }

    /** Returns null while it is open. */
    private static @Nullable Object decided(@Nullable Object content, Object holder) {
        if (content instanceof Owned owned) {
            return owned.refersTo(holder) ? owned.lock : null;
        }
        return content instanceof Class<?> ? null : content;
    }
}
