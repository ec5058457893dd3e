package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.heap.Heap;
import dev.markword.explorer.heap.RawMemory;
import dev.markword.explorer.heap.Slot;
import dev.markword.explorer.heap.Tracked;
import dev.markword.explorer.model.View;
import dev.markword.explorer.model.Write;
import dev.markword.explorer.rewriting.JdkTable;
import dev.markword.explorer.search.Bound;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;

/**
 * The guarantee of JLS 17.5. A thread that reads a final field knows what the constructor knew at its end, but only when
 * it accesses the object that the field refers to, and the objects that it reaches from there. It hands that on with the
 * reference. A thread that got hold of the object before the constructor ended has no guarantee.
 */
final class FinalFields {

    private static final Slot BYTES = Slot.of(String.class, "value");

    /** A guarantee is followed through at most so many objects whose fields have no hooks. */
    private static final int DEEPEST = 8;

    private final Scheduler scheduler;
    private final Heap heap;

    /** A harness has passed a reference on outside the model, so a thread may have an object that it has not heard of. */
    private boolean trustsAll;

    FinalFields(Scheduler scheduler, Heap heap) {
        this.scheduler = scheduler;
        this.heap = heap;
    }

    /** A constructor of the named class ends. With no name, all the object's fields are set. */
    void freeze(Object object, @Nullable String holder) {
        if (scheduler.isSolo()) {
            heap.freezeAlone(object);
        } else {
            Tracked tracked = heap.track(object);
            tracked.frozen =
                    new Tracked.Freeze(holder, scheduler.current().observer.freeze(), tracked.frozen);
            suspectThreadsStartedMeanwhile(tracked);
            if (object instanceof String) { // invisible code hands its bytes on to other strings
                heap.track(RawMemory.reference(object, BYTES.offset())).isConstant = true;
            }
        }
    }

    /**
     * A thread that the constructor has started may have got the object by a write that took no step, or in a lambda. It counts as an
     * early holder until it reads a write that says otherwise.
     */
    private void suspectThreadsStartedMeanwhile(Tracked object) {
        for (int index = object.threadsAtBirth; object.isNew && index < scheduler.count(); index++) {
            Strand other = scheduler.strands().get(index);
            object.earlyHolders |= other.starter == scheduler.current().index ? other.bit() : 0;
        }
    }

    void trustAll() {
        trustsAll = true;
    }

    /** Returns false if there is no guarantee, so that the read is an ordinary one. */
    boolean read(Strand self, Object object, Slot field) {
        Tracked tracked = heap.find(object);
        if (tracked == null || (!tracked.isNew && tracked.frozen == null)) {
            return true;
        }
        Tracked.Freeze freeze = tracked.frozen;
        while (freeze != null
                && freeze.holder() != null
                && !freeze.holder().equals(field.holder().getName())) {
            freeze = freeze.earlier();
        }
        if (freeze == null
                || (tracked.earlyHolders & self.bit()) != 0
                || !(trustsAll || self.observer.hasHeardAllOf(freeze.view()) || isLent(self, tracked, freeze))) {
            return false;
        }
        if (field.type() == 'L') {
            follow(
                    self,
                    RawMemory.reference(object, field.offset()),
                    freeze.view().join(guaranteeOf(self, tracked)));
        }
        return true;
    }

    private boolean isLent(Strand self, Tracked object, Tracked.Freeze freeze) {
        View lent = guaranteeOf(self, object);
        return lent.join(freeze.view()).equals(lent);
    }

    /** For an object that has only final fields, and whose code reads them without hooks. */
    void readAll(Strand self, Object object) {
        Slot.allOf(object).forEach(field -> read(self, object, field));
    }

    View guaranteeOf(Strand self, Tracked object) {
        return object.guaranteeFor(self.index);
    }

    /** The thread has made this write. */
    void handOn(Strand self, Tracked holder, Write write) {
        Tracked referent = write.reference == null ? null : heap.find(write.reference);
        if (referent != null) {
            write.guarantee = guaranteeOf(self, referent);
            boolean early = (referent.isNew && referent.frozen == null) || (referent.earlyHolders & self.bit()) != 0;
            write.leaks = early && !holder.isMadeDuring(referent);
        }
    }

    /** The thread has read this write, of a field or an element of the holder. */
    void follow(Strand self, Tracked holder, Write read) {
        Object reference = read.reference;
        if (reference == null) {
            return;
        }
        View guarantee = guaranteeOf(self, holder).join(read.guarantee);
        if (read.thread() >= 0 && read.thread() != self.index) {
            Tracked got = heap.track(reference);
            got.earlyHolders = read.leaks ? got.earlyHolders | self.bit() : got.earlyHolders & ~self.bit();
        }
        if (self.observer.knowsAllOf(guarantee)
                && read.thread() >= 0
                && !self.observer.knows(read.thread(), read.time())
                && !self.backstage) {
            Tracked referent = heap.track(reference);
            referent.racyHolders |= self.bit();
            noteSecondWay(self, referent);
            if (referent.isNew && reference instanceof Thread) { // its constructor has no hooks
                scheduler.meetHere(Bound.NATIVE);
            }
        }
        follow(self, reference, guarantee);
    }

    /** Invisible code makes these anew, and sets their final fields. */
    static boolean isHandleOrProxy(Object object) {
        return object instanceof MethodHandle || object instanceof Proxy;
    }

    /** Invisible code has returned the object, and whoever else gets it sees it as it is now. */
    void published(Strand self, Object object) {
        Tracked tracked = heap.track(object);
        if (tracked.published == null) {
            tracked.published = self.observer.freeze();
        }
        follow(self, object, tracked.published);
    }

    private void follow(Strand self, @Nullable Object reference, View guarantee) {
        if (reference == null) {
            return;
        }
        Tracked handle = isHandleOrProxy(reference) ? heap.find(reference) : null;
        View all = handle == null || handle.published == null ? guarantee : guarantee.join(handle.published);
        if (!self.observer.knowsAllOf(all)) {
            Tracked referent = heap.track(reference);
            referent.grant(self.index, all);
            noteSecondWay(self, referent);
            grantInside(self, reference, all, DEEPEST);
        }
        if (reference.getClass().isHidden()) { // a lambda reads what it has captured without a hook
            readAll(self, reference);
        }
    }

    /** Code without hooks may hand out what an object of its own refers to, so the guarantee goes there ahead of it. */
    private void grantInside(Strand self, Object object, View guarantee, int depth) {
        if (depth == 0 || !hidesReferences(object)) {
            return;
        }
        for (Slot slot : Slot.allOf(object)) {
            Object inner = slot.type() == 'L' ? RawMemory.reference(object, slot.offset()) : null;
            if (inner != null) {
                Tracked tracked = heap.track(inner);
                View before = guaranteeOf(self, tracked);
                if (!before.join(guarantee).equals(before)) {
                    tracked.grant(self.index, guarantee);
                    grantInside(self, inner, guarantee, depth - 1);
                }
            }
        }
    }

    /** The explorer cannot tell which of the two references to one object an access goes through. */
    private void noteSecondWay(Strand self, Tracked object) {
        boolean matters = object.isNew && !(object.object instanceof String);
        if (matters && (object.racyHolders & self.bit()) != 0 && !self.observer.knowsAllOf(guaranteeOf(self, object))) {
            scheduler.meetHere(Bound.SECOND_WAY);
        }
    }

    /** What the JVM keeps behind a class, a loader, a thread or a type is never a test's. */
    private static boolean hidesReferences(Object object) {
        Class<?> type = object.getClass();
        boolean jvms = object instanceof Class<?>
                || object instanceof ClassLoader
                || object instanceof Thread
                || object instanceof MethodType;
        return object instanceof Proxy
                || (!jvms
                        && !type.isArray()
                        && JdkTable.hidesFields(type.getName().replace('.', '/')));
    }
}
