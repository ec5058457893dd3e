package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.heap.Heap;
import dev.markword.explorer.heap.RawMemory;
import dev.markword.explorer.heap.Slot;
import dev.markword.explorer.heap.Tracked;
import dev.markword.explorer.model.Memory;
import dev.markword.explorer.model.View;
import dev.markword.explorer.rewriting.Origin;
import dev.markword.explorer.rewriting.Scope;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The guarantee of JLS 17.5. A thread that reads a final field knows what the constructor knew at its end, but only when
 * it accesses the object that the field refers to, and the objects that it reaches from there.
 */
final class FinalFields {
    private final Heap heap;

    FinalFields(Heap heap) {
        this.heap = heap;
    }

    /** Returns false if the constructor has not ended, so that the read is an ordinary one. */
    boolean read(Strand self, Object object, Slot field) {
        Tracked tracked = heap.find(object);
        if (tracked != null && tracked.frozen != null && field.type() == 'L') {
            follow(self, RawMemory.reference(object, field.offset()), tracked.frozen.join(guaranteeOf(self, tracked)));
        }
        return tracked == null || !tracked.isNew || tracked.frozen != null;
    }

    /** For an object that has only final fields, and whose code reads them without hooks. */
    void readAll(Strand self, Object object) {
        Slot.allOf(object).forEach(field -> read(self, object, field));
    }

    View guaranteeOf(Strand self, Tracked object) {
        View[] guarantees = object.guarantees;
        return guarantees == null ? View.EMPTY : guarantees[self.index];
    }

    /** The thread has read a reference out of an object for which it has this guarantee. */
    void follow(Strand self, @Nullable Object reference, View guarantee) {
        if (reference == null) {
            return;
        }
        Class<?> type = reference.getClass();
        if (!self.observer.knowsAllOf(guarantee)) {
            grant(self, heap.track(reference), guarantee);
            if (hidesReferences(type)) {
                self.observer.learn(guarantee);
            }
        }
        if (type.isHidden()) { // a lambda reads what it has captured without a hook
            readAll(self, reference);
        }
    }

    private static void grant(Strand self, Tracked object, View guarantee) {
        View[] guarantees = object.guarantees;
        if (guarantees == null) {
            guarantees = new View[Memory.THREADS];
            Arrays.fill(guarantees, View.EMPTY);
            object.guarantees = guarantees;
        }
        guarantees[self.index] = guarantees[self.index].join(guarantee);
    }

    /** Whether code without hooks may hand out objects from inside it, to which the guarantee would not follow. */
    private static boolean hidesReferences(Class<?> type) {
        boolean leaf = type == String.class
                || type == Object.class
                || type == Boolean.class
                || Number.class.isAssignableFrom(type);
        return !leaf
                && !type.isArray()
                && !type.isHidden()
                && Scope.originOf(type.getName().replace('.', '/')) == Origin.FOREIGN;
    }
}
