package dev.markword.explorer.heap;

import dev.markword.explorer.model.Mode;
import dev.markword.explorer.model.Write;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Names objects, cells and values for a witness. What the test's state refers to is named by its path, as in {@code
 * queue.buffer[3]}, and any other object by its class and a number.
 */
public final class Names {
    private static final int PATH_DEPTH = 3;
    private static final int LONGEST_TEXT = 24;

    private final IdentityHashMap<Object, String> paths = new IdentityHashMap<>();
    private final IdentityHashMap<Object, String> numbered = new IdentityHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();
    private final Map<Long, String> addresses = new HashMap<>();

    /** Names what can be reached from the state, as it is before the actors start. */
    public void root(Object state) {
        paths.put(state, "");
        List<Object> level = List.of(state);
        for (int depth = 0; depth < PATH_DEPTH; depth++) {
            List<Object> next = new ArrayList<>();
            for (Object holder : level) {
                for (Slot slot : Slot.allOf(holder)) {
                    Object value = slot.type() == 'L' ? RawMemory.reference(holder, slot.offset()) : null;
                    boolean fixed = slot.isFinal() || (depth == 0 && slot.mode() == Mode.PLAIN);
                    if (value != null && fixed && !isPrintable(value) && !paths.containsKey(value)) {
                        paths.put(value, member(holder, slot.name()));
                        next.add(value);
                    }
                }
            }
            level = next;
        }
    }

    public void name(Object object, String name) {
        paths.put(object, name);
    }

    public String of(@Nullable Object object) {
        if (object == null) {
            return "null";
        }
        String path = paths.get(object);
        if (path != null) {
            return path.isEmpty() ? "this" : path;
        } else if (object instanceof Class<?> type) {
            return simpleName(type) + ".class";
        } else if (object instanceof String text) {
            return '"' + (text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text) + '"';
        } else if (isPrintable(object)) {
            return object instanceof Enum<?> constant ? constant.name() : object.toString();
        }
        String type = simpleName(object.getClass());
        return numbered.computeIfAbsent(object, unused -> type + "#" + counts.merge(type, 1, Integer::sum));
    }

    public String of(Cell cell) {
        Object holder = cell.owner.object;
        if (holder == null) {
            return addresses.computeIfAbsent(cell.offset, unused -> "off-heap#" + (addresses.size() + 1));
        } else if (holder.getClass().isArray()) {
            char element = RawMemory.typeOf(holder.getClass().getComponentType());
            long index = (cell.offset - RawMemory.elementOffset(element, 0)) / RawMemory.sizeOf(element);
            return of(holder) + "[" + index + "]";
        }
        Slot slot = slotOf(cell, holder);
        return member(holder, slot == null ? "+" + cell.offset : slot.name());
    }

    public String valueOf(Cell cell, Write write) {
        return switch (declaredType(cell)) {
            case 'L' -> of(write.reference);
            case 'Z' -> Boolean.toString(write.bits != 0);
            case 'C' -> Integer.toString((char) write.bits);
            case 'F' -> Float.toString(Float.intBitsToFloat((int) write.bits));
            case 'D' -> Double.toString(Double.longBitsToDouble(write.bits));
            default -> Long.toString(write.bits);
        };
    }

    private static char declaredType(Cell cell) {
        boolean flags = cell.owner.object instanceof boolean[];
        return flags && cell.size == 1 ? 'Z' : cell.type;
    }

    private static @Nullable Slot slotOf(Cell cell, Object holder) {
        return Slot.allOf(holder).stream()
                .filter(slot -> slot.offset() == cell.offset)
                .findFirst()
                .orElse(null);
    }

    private String member(Object holder, String field) {
        if (holder instanceof Class<?> type) {
            return simpleName(type) + "." + field;
        }
        return "".equals(paths.get(holder)) ? field : of(holder) + "." + field;
    }

    /** Whether it is known by its value. */
    public static boolean isPrintable(Object object) {
        return object instanceof String
                || object instanceof Enum<?>
                || object instanceof Class<?>
                || object instanceof Boolean
                || object instanceof Character
                || (object instanceof Number
                        && object.getClass().getPackageName().equals("java.lang"));
    }

    private static String simpleName(Class<?> type) {
        if (type.isArray()) {
            return simpleName(type.getComponentType()) + "[]";
        }
        String name = type.getName().substring(type.getName().lastIndexOf('.') + 1);
        String inner = name.substring(name.lastIndexOf('$') + 1);
        return type.isHidden() ? "lambda" : inner.isEmpty() || Character.isDigit(inner.charAt(0)) ? name : inner;
    }
}
