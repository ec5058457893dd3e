package dev.markword.specimens.objects;

import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A hash map whose writers take a lock, and whose readers take none. */
public class ChainedMap extends AbstractMap<Object, Object> implements ConcurrentMap<Object, Object> {
    public enum Flaw {
        PUBLISHES_TABLE_BEFORE_FILLING_IT,
        MOVES_NODES_UNDER_READERS,
        LOCKS_BY_KEY,
        PUT_IF_ABSENT_LOOKS_FIRST,
        MERGE_GETS_THEN_PUTS,
        COMPUTE_IF_ABSENT_OVERWRITES,
        REMOVE_COMPARES_OUTSIDE_LOCK,
        COUNTS_OUTSIDE_LOCK,
        TABLE_WITHOUT_RELEASE,
        VALUE_WITHOUT_RELEASE,
        BIN_WITHOUT_RELEASE
    }

    private static final class Node {
        final Object key;
        final AtomicReference<Object> value;
        volatile Node next;

        Node(Object key, Object value, Node next) {
            this.key = key;
            this.value = new AtomicReference<>(value);
            this.next = next;
        }
    }

    private final Flaw flaw;
    private final Object[] locks = {new Object(), new Object(), new Object()};
    private final AtomicReference<AtomicReferenceArray<Node>> table =
            new AtomicReference<>(new AtomicReferenceArray<>(16));
    private final AtomicInteger count = new AtomicInteger();

    ChainedMap(Flaw flaw) {
        this.flaw = flaw;
    }

    @Override
    public Object get(Object key) {
        Node node = find(key);
        return node == null ? null : node.value.get();
    }

    @Override
    public boolean containsKey(Object key) {
        return get(key) != null;
    }

    @Override
    public Object put(Object key, Object value) {
        return update(key, old -> value);
    }

    @Override
    public Object remove(Object key) {
        return update(key, old -> null);
    }

    @Override
    public Object putIfAbsent(Object key, Object value) {
        if (flaw == Flaw.PUT_IF_ABSENT_LOOKS_FIRST) {
            Object old = get(key);
            return old != null ? old : put(key, value);
        }
        return update(key, old -> old == null ? value : old);
    }

    @Override
    public boolean remove(Object key, Object value) {
        return flaw == Flaw.REMOVE_COMPARES_OUTSIDE_LOCK
                ? value.equals(get(key)) && remove(key) != null
                : replace(key, value, null);
    }

    @Override
    public Object replace(Object key, Object value) {
        return update(key, old -> old == null ? null : value);
    }

    @Override
    public boolean replace(Object key, Object expected, Object value) {
        return expected.equals(update(key, old -> expected.equals(old) ? value : old));
    }

    @Override
    public Object merge(Object key, Object value, BiFunction<? super Object, ? super Object, ?> function) {
        if (flaw != Flaw.MERGE_GETS_THEN_PUTS) {
            return ConcurrentMap.super.merge(key, value, function);
        }
        Object old = get(key);
        Object merged = old == null ? value : function.apply(old, value);
        put(key, merged);
        return merged;
    }

    @Override
    public Object computeIfAbsent(Object key, Function<? super Object, ?> function) {
        if (flaw != Flaw.COMPUTE_IF_ABSENT_OVERWRITES || containsKey(key)) {
            return ConcurrentMap.super.computeIfAbsent(key, function);
        }
        Object value = function.apply(key);
        put(key, value);
        return value;
    }

    @Override
    public int size() {
        return count.get();
    }

    @Override
    public Set<Map.Entry<Object, Object>> entrySet() {
        Map<Object, Object> copy = new LinkedHashMap<>();
        nodes(table.get()).forEach(node -> copy.put(node.key, node.value.get()));
        return copy.entrySet();
    }

    /** Returns the old value. */
    private Object update(Object key, UnaryOperator<Object> change) {
        Object old;
        int added;
        synchronized (
                locks[flaw == Flaw.LOCKS_BY_KEY ? Math.floorMod(key.toString().length(), 2) : 0]) {
            Node node = find(key);
            old = node == null ? null : node.value.get();
            Object value = change.apply(old);
            added = (value == null ? 0 : 1) - (old == null ? 0 : 1);
            if (added != 0) {
                relink(key, value);
            } else if (node != null && flaw == Flaw.VALUE_WITHOUT_RELEASE) {
                node.value.setOpaque(value);
            } else if (node != null) {
                node.value.set(value);
            }
            if (flaw != Flaw.COUNTS_OUTSIDE_LOCK
                    && count.addAndGet(added) > table.get().length() * 3 / 4) {
                grow();
            }
        }
        if (flaw == Flaw.COUNTS_OUTSIDE_LOCK && added != 0) {
            count.set(count.get() + added);
        }
        return old;
    }

    private void relink(Object key, Object value) {
        AtomicReferenceArray<Node> bins = table.get();
        int bin = binOf(key, bins);
        Node first = bins.get(bin);
        if (value != null && flaw == Flaw.BIN_WITHOUT_RELEASE) {
            bins.setOpaque(bin, new Node(key, value, first));
        } else if (value != null) {
            bins.set(bin, new Node(key, value, first));
        } else if (first != null && first.key.equals(key)) {
            bins.set(bin, first.next);
        } else {
            for (Node node = first; node != null && node.next != null; node = node.next) {
                if (node.next.key.equals(key)) {
                    node.next = node.next.next;
                }
            }
        }
    }

    private void grow() {
        List<Node> nodes = nodes(table.get());
        AtomicReferenceArray<Node> larger =
                new AtomicReferenceArray<>(2 * table.get().length());
        if (flaw == Flaw.PUBLISHES_TABLE_BEFORE_FILLING_IT) {
            table.set(larger);
        }
        for (Node node : nodes) {
            int bin = binOf(node.key, larger);
            Node moved = flaw == Flaw.MOVES_NODES_UNDER_READERS ? node : new Node(node.key, node.value.get(), null);
            moved.next = larger.getPlain(bin);
            larger.setPlain(bin, moved);
        }
        if (flaw == Flaw.TABLE_WITHOUT_RELEASE) {
            table.setOpaque(larger);
        } else {
            table.set(larger);
        }
    }

    private Node find(Object key) {
        AtomicReferenceArray<Node> bins = table.get();
        Node node = bins.get(binOf(key, bins));
        while (node != null && !node.key.equals(key)) {
            node = node.next;
        }
        return node;
    }

    private static int binOf(Object key, AtomicReferenceArray<Node> bins) {
        return key.hashCode() & (bins.length() - 1);
    }

    private static List<Node> nodes(AtomicReferenceArray<Node> bins) {
        List<Node> nodes = new ArrayList<>();
        for (int bin = 0; bin < bins.length(); bin++) {
            for (Node node = bins.get(bin); node != null; node = node.next) {
                nodes.add(node);
            }
        }
        return nodes;
    }
}
