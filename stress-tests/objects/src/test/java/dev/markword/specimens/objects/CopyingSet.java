package dev.markword.specimens.objects;

import java.util.AbstractSet;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** A set that copies its array for each change. */
public class CopyingSet extends AbstractSet<Object> {
    public enum Flaw {
        ADDS_WITHOUT_LOOKING_AGAIN,
        REMOVES_FROM_AN_OLD_COPY,
        ARRAY_WITHOUT_RELEASE
    }

    private final Flaw flaw;
    private final AtomicReference<List<Object>> items = new AtomicReference<>(new ArrayList<>());

    CopyingSet(Flaw flaw) {
        this.flaw = flaw;
    }

    @Override
    public boolean add(Object item) {
        if (contains(item)) {
            return false;
        }
        synchronized (this) {
            List<Object> copy = new ArrayList<>(items.get());
            return (flaw == Flaw.ADDS_WITHOUT_LOOKING_AGAIN || !copy.contains(item)) && copy.add(item) && publish(copy);
        }
    }

    @Override
    public boolean remove(Object item) {
        List<Object> seen = items.get();
        synchronized (this) {
            List<Object> copy = new ArrayList<>(flaw == Flaw.REMOVES_FROM_AN_OLD_COPY ? seen : items.get());
            return copy.remove(item) && publish(copy);
        }
    }

    private boolean publish(List<Object> copy) {
        if (flaw == Flaw.ARRAY_WITHOUT_RELEASE) {
            items.setOpaque(copy);
        } else {
            items.set(copy);
        }
        return true;
    }

    @Override
    public boolean contains(Object item) {
        return items.get().contains(item);
    }

    @Override
    public int size() {
        return items.get().size();
    }

    @Override
    public Iterator<Object> iterator() {
        return items.get().iterator();
    }
}
