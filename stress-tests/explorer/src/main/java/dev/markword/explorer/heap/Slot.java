package dev.markword.explorer.heap;

import dev.markword.explorer.model.Mode;
import dev.markword.explorer.rewriting.Marks;
import dev.markword.explorer.rewriting.Site;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A field, as a place in an object. HotSpot keeps static fields in their {@code Class}. */
public record Slot(Class<?> holder, String name, long offset, char type, int modifiers, boolean guarded) {
    private static final ClassValue<List<Slot>> DECLARED = new ClassValue<>() {
        @Override
        protected List<Slot> computeValue(Class<?> type) {
            List<Slot> slots = new ArrayList<>();
            for (Field field : RawMemory.fieldsOf(type)) {
                slots.add(new Slot(
                        type,
                        field.getName(),
                        RawMemory.offsetOf(field),
                        RawMemory.typeOf(field.getType()),
                        modifiersOf(field),
                        Marks.isGuarded(field)));
            }
            return slots;
        }
    };

    private static final ClassValue<List<Slot>> OF_INSTANCES = new ClassValue<>() {
        @Override
        protected List<Slot> computeValue(Class<?> type) {
            List<Slot> slots = new ArrayList<>();
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                DECLARED.get(each).stream().filter(slot -> !slot.isStatic()).forEach(slots::add);
            }
            return slots;
        }
    };

    /** By site. Only the thread whose turn it is uses it. */
    private static @Nullable Slot[] resolved = new Slot[0];

    private static final ClassValue<List<Slot>> WRITTEN_EARLY = new ClassValue<>() {
        @Override
        protected List<Slot> computeValue(Class<?> type) {
            List<Slot> slots = new ArrayList<>();
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                for (String name : Marks.fieldsWrittenEarly(each)) {
                    slots.add(of(each, name));
                }
            }
            return slots;
        }
    };

    /** The fields that a constructor may set before it calls another, where they can have no hook. */
    public static List<Slot> writtenEarlyIn(Object object) {
        return WRITTEN_EARLY.get(object.getClass());
    }

    /** The field that an instruction names. */
    public static Slot at(Site site) {
        if (site.id >= resolved.length) {
            resolved = Arrays.copyOf(resolved, 2 * site.id);
        }
        Slot slot = resolved[site.id];
        if (slot == null) {
            try {
                slot = of(site.code.resolve(site.owner), site.name);
            } catch (ClassNotFoundException e) {
                throw new IllegalStateException("the class " + site.owner + " is missing", e);
            }
            resolved[site.id] = slot;
        }
        return slot;
    }

    /** For when the sites have come to stand for other classes. */
    public static void forgetSites() {
        Arrays.fill(resolved, null);
    }

    public static Slot of(Class<?> type, String name) {
        Slot slot = find(type, name);
        if (slot == null) {
            throw new IllegalStateException(type.getName() + " has no field " + name);
        }
        return slot;
    }

    /** The fields of an object, or the static fields of a class. */
    public static List<Slot> allOf(Object object) {
        return object instanceof Class<?> type
                ? DECLARED.get(type).stream().filter(Slot::isStatic).toList()
                : OF_INSTANCES.get(object.getClass());
    }

    public boolean isFinal() {
        return (modifiers & Modifier.FINAL) != 0;
    }

    public Mode mode() {
        return (modifiers & Modifier.VOLATILE) != 0 ? Mode.VOLATILE : Mode.PLAIN;
    }

    /** The standard streams change, though they are declared final (JLS 17.5.4). */
    private static int modifiersOf(Field field) {
        return field.getModifiers()
                & ~(field.getDeclaringClass() == System.class && Modifier.isPublic(field.getModifiers())
                        ? Modifier.FINAL
                        : 0);
    }

    private boolean isStatic() {
        return (modifiers & Modifier.STATIC) != 0;
    }

    /** Searches as JVMS 5.4.3.2 says. */
    private static @Nullable Slot find(Class<?> type, String name) {
        for (Slot slot : DECLARED.get(type)) {
            if (slot.name.equals(name)) {
                return slot;
            }
        }
        for (Class<?> implemented : type.getInterfaces()) {
            Slot slot = find(implemented, name);
            if (slot != null) {
                return slot;
            }
        }
        return type.getSuperclass() == null ? null : find(type.getSuperclass(), name);
    }
}
