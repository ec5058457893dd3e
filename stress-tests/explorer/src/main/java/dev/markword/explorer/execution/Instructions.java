package dev.markword.explorer.execution;

import dev.markword.explorer.blocking.Journal;
import dev.markword.explorer.blocking.Scheduler;
import dev.markword.explorer.blocking.Strand;
import dev.markword.explorer.heap.Heap;
import dev.markword.explorer.heap.RawMemory;
import dev.markword.explorer.heap.Slot;
import dev.markword.explorer.heap.Tracked;
import dev.markword.explorer.model.Mode;
import dev.markword.explorer.rewriting.Access;
import dev.markword.explorer.rewriting.Site;
import dev.markword.explorer.search.Bound;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Works out which locations an instruction reaches. One that is going to throw is left to do so. */
final class Instructions {
    /** A copy into a new array of more elements than this is one step. */
    private static final int LONGEST_COPY = 1024;

    private static final long MEMORY_LIMIT = Runtime.getRuntime().maxMemory() / 4;

    private static final Slot REFERENT = Slot.of(Reference.class, "referent");

    private final Scheduler scheduler;
    private final Journal journal;
    private final Heap heap;
    private final Accesses accesses;
    private final UnseenAccesses unseen;

    Instructions(Scheduler scheduler, Journal journal, Heap heap, Accesses accesses, UnseenAccesses unseen) {
        this.journal = journal;
        this.unseen = unseen;
        this.scheduler = scheduler;
        this.heap = heap;
        this.accesses = accesses;
    }

    void field(Site site, Object object) {
        field(site, Slot.at(site), object);
    }

    private void field(Site site, Slot slot, Object object) {
        boolean madeFinal = !slot.isFinal() && accesses.orderings.makesFinal(site);
        if (site.access != Access.READ
                || !(slot.isFinal() || madeFinal)
                || !accesses.finalFields.read(scheduler.current(), object, slot)) {
            accesses.access(
                    heap.track(object),
                    slot.offset(),
                    slot.type(),
                    new MemoryOperation(site, site.access, slot.mode(), slot.guarded()));
        }
        if (madeFinal && site.access == Access.WRITE) { // its constructor has no hook at its end, so this stands in
            accesses.finalFields.freeze(object, slot.holder().getName());
        }
    }

    void reflectedField(Site site, Field field, @Nullable Object object) {
        unseen.whole(heap.track(field), false, Bound.NATIVE); // whether it is accessible
        Slot slot = Slot.of(field.getDeclaringClass(), field.getName());
        if (Modifier.isStatic(field.getModifiers())
                ? !slot.isFinal()
                : slot.holder().isInstance(object)) {
            field(site, slot, Modifier.isStatic(field.getModifiers()) ? slot.holder() : Objects.requireNonNull(object));
            if (slot.isFinal() && site.access == Access.WRITE && object != null) { // JLS 17.5.3
                accesses.finalFields.freeze(object, slot.holder().getName());
            }
        }
    }

    void reflectedElement(Site site, Object array, int index) {
        Class<?> element = array.getClass().getComponentType();
        if (element != null && index >= 0 && index < Array.getLength(array)) {
            char type = RawMemory.typeOf(element);
            plain(site, heap.track(array), RawMemory.elementOffset(type, index), type, site.access);
        }
    }

    /** Native code may read and write all of it. */
    void nativeArgument(Object array) {
        Tracked tracked = heap.track(array);
        unseen.whole(tracked, true, Bound.NATIVE);
        tracked.overwrite(0, Long.MAX_VALUE);
    }

    /** The JVM reads or clears a referent itself, after this. */
    void referent(Site site, Object reference) {
        if (site.access == Access.READ
                && !scheduler.current().backstage
                && !(reference instanceof PhantomReference<?>)) {
            scheduler.meetHere(Bound.COLLECTION);
        }
        accesses.access(
                heap.track(reference),
                REFERENT.offset(),
                'L',
                new MemoryOperation(site, site.access, Mode.OPAQUE, false));
    }

    void staticField(Site site) {
        Slot slot = Slot.at(site);
        if (!slot.isFinal()) {

            field(site, slot.holder());
        }
    }

    void element(Site site, Object array, int index) {
        if (index >= 0 && index < Array.getLength(array)) {
            plain(site, heap.track(array), RawMemory.elementOffset(site.type, index), site.type, site.access);
        }
    }

    void unsafe(Site site, @Nullable Object base, long offset, long bits, @Nullable Object reference) {
        accesses.access(
                heap.track(base),
                offset,
                site.type,
                new MemoryOperation(site, site.access, site.mode, false, bits, reference));
    }

    void bulkWrite(@Nullable Object base, long offset, long length) {
        if (length > 0) {
            Tracked tracked = heap.track(base);
            unseen.whole(tracked, true, Bound.BULK);
            tracked.overwrite(offset, length);
            scheduler.changed();
        }
    }

    void bulkRead(@Nullable Object base, long length) {
        if (length > 0) {
            unseen.whole(heap.track(base), false, Bound.BULK);
        }
    }

    /** What its constructors have written before they called the first of their superclasses is written again, in the model. */
    void constructed(Site site, Object object) {
        born(object);
        if (object instanceof Throwable exception) {
            journal.noteMade(scheduler.current(), exception);
        } else if (object instanceof Reference<?>
                && object.getClass().getNestHost() != ThreadLocal.class
                && !scheduler.current().backstage) {
            scheduler.meetHere(Bound.COLLECTION);
        }
        if (scheduler.isSolo()) {
            return;
        }
        for (Slot slot : Slot.writtenEarlyIn(object)) {
            Tracked tracked = heap.track(object);
            Object reference = slot.type() == 'L' ? RawMemory.reference(object, slot.offset()) : null;
            long bits = slot.type() == 'L' ? 0 : RawMemory.bits(object, slot.offset(), RawMemory.sizeOf(slot.type()));
            put(tracked, slot.offset(), slot.type(), 0, null);
            accesses.access(
                    tracked,
                    slot.offset(),
                    slot.type(),
                    new MemoryOperation(site, Access.WRITE, slot.mode(), slot.guarded()));
            put(tracked, slot.offset(), slot.type(), bits, reference);
            accesses.settle();
        }
    }

    void born(Object object) {
        Strand self = scheduler.current();
        if (heap.bytes() > MEMORY_LIMIT) {
            throw scheduler.obstacle(
                    "an execution met the limit of " + (MEMORY_LIMIT >> 20) + " MB of new objects, with " + self.name
                            + " at " + self.at.source() + "; " + Scheduler.MORE_MEMORY);
        }
        if (scheduler.isSolo()) {
            heap.bornAlone(object);
        } else {
            long name = ((scheduler.decisions.seed() << Byte.SIZE) + self.index) << Integer.SIZE | ++self.births;
            heap.born(object, name).threadsAtBirth = scheduler.count();
        }
    }

    /** The hashes of new objects depend on the seed, so sampling tries others. */
    void hash(Site site, Object object) {
        if (!scheduler.current().backstage && IdentityHashes.isTakenBy(site, object)) {

            scheduler.meetHere(Bound.HASHES);
        }
    }

    /** Threads may race to compute what invisible code keeps, but nobody can tell two equal method handles apart. */
    void published(Object result) {
        if (!FinalFields.isHandleOrProxy(result)) {
            unseen.whole(heap.track(result), true, Bound.NATIVE);
        }
        accesses.finalFields.published(scheduler.current(), result);
    }

    void components(Object object) {
        if (object instanceof Record) {
            accesses.finalFields.readAll(scheduler.current(), object);
        }
    }

    /** Returns whether it has made the copy. */
    boolean arraycopy(Site site, Object from, int fromIndex, Object to, int toIndex, int length) {
        Class<?> source = from.getClass().getComponentType();
        Class<?> target = to.getClass().getComponentType();
        if (source == null
                || target == null
                || RawMemory.typeOf(source) != RawMemory.typeOf(target)
                || (fromIndex | toIndex | length) < 0
                || length > Array.getLength(from) - fromIndex
                || length > Array.getLength(to) - toIndex) {
            return false;
        }
        char type = RawMemory.typeOf(source);
        Tracked destination = heap.track(to);
        if (destination.isNew && (scheduler.isSolo() || length > LONGEST_COPY)) {
            bulkRead(from, length);
            bulkWrite(to, RawMemory.elementOffset(type, toIndex), (long) length * RawMemory.sizeOf(type));
            return false;
        }
        Tracked origin = heap.track(from);
        if (length > 0 && accesses.skipsCopy(site, origin, destination, type)) {
            return false;
        }
        boolean backwards = origin.equals(destination) && toIndex > fromIndex;
        for (int done = 0; done < length; done++) {
            int i = backwards ? length - 1 - done : done;
            if (!copy(
                    site,
                    origin,
                    RawMemory.elementOffset(type, fromIndex + i),
                    destination,
                    RawMemory.elementOffset(type, toIndex + i),
                    type,
                    target)) {
                return false;
            }
        }
        return true;
    }

    /** The same for {@code Unsafe.copyMemory}, which takes only arrays of primitives and addresses. */
    boolean copyBytes(
            Site site, @Nullable Object from, long fromOffset, @Nullable Object to, long toOffset, int length) {
        if (scheduler.isSolo() || !holdsBytes(from) || !holdsBytes(to)) {
            return false;
        }
        Tracked origin = heap.track(from);
        Tracked destination = heap.track(to);
        boolean backwards = origin.equals(destination) && toOffset > fromOffset;
        for (int done = 0; done < length; done++) {
            int i = backwards ? length - 1 - done : done;
            copy(site, origin, fromOffset + i, destination, toOffset + i, 'B', Object.class);
        }
        return true;
    }

    private static boolean holdsBytes(@Nullable Object base) {
        return base == null
                || (base.getClass().isArray()
                        && base.getClass().getComponentType().isPrimitive());
    }

    /** The JVM has copied the latest values. They are copied again, through the model. */
    void cloned(Site site, Object original, Object copy) {
        born(copy);
        Class<?> element = copy.getClass().getComponentType();
        if (scheduler.isSolo()) {
            accesses.finalFields.freeze(copy, null);
            return;
        }
        Tracked from = heap.track(original);
        Tracked to = heap.track(copy);
        if (element == null) {
            for (Slot slot : Slot.allOf(copy)) {
                if (!slot.isFinal() || !accesses.finalFields.read(scheduler.current(), original, slot)) {
                    copyToNew(site, from, to, slot.offset(), slot.type());
                }
            }
            accesses.finalFields.freeze(copy, null);
        } else if (Array.getLength(copy) > LONGEST_COPY) {
            unseen.whole(from, false, Bound.BULK);
            unseen.whole(to, true, Bound.BULK);
        } else {
            char type = RawMemory.typeOf(element);
            for (int i = 0; i < Array.getLength(copy); i++) {
                copyToNew(site, from, to, RawMemory.elementOffset(type, i), type);
            }
        }
    }

    private void copyToNew(Site site, Tracked from, Tracked to, long offset, char type) {
        put(to, offset, type, 0, null);
        copy(site, from, offset, to, offset, type, Object.class);
    }

    /** Returns false, having written nothing, for a reference that is not of the required class. */
    private boolean copy(
            Site site, Tracked from, long fromOffset, Tracked to, long toOffset, char type, Class<?> required) {
        plain(site, from, fromOffset, type, Access.READ);
        Object reference = type == 'L' ? RawMemory.reference(from.object, fromOffset) : null;
        long bits = type == 'L' ? 0 : RawMemory.bits(from.object, fromOffset, RawMemory.sizeOf(type));
        accesses.settle();
        if (reference != null && !required.isInstance(reference)) {
            return false;
        }
        plain(site, to, toOffset, type, Access.WRITE);
        put(to, toOffset, type, bits, reference);
        accesses.settle();
        return true;
    }

    private static void put(Tracked to, long offset, char type, long bits, @Nullable Object reference) {
        if (type == 'L') {
            RawMemory.putReference(to.object, offset, reference);
        } else {
            RawMemory.putBits(to.object, offset, RawMemory.sizeOf(type), bits);
        }
    }

    private void plain(Site site, Tracked object, long offset, char type, Access access) {
        accesses.access(object, offset, type, new MemoryOperation(site, access, Mode.PLAIN, false));
    }
}
