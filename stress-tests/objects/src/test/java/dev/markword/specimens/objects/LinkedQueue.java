package dev.markword.specimens.objects;

import java.util.AbstractQueue;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** Michael and Scott's queue. */
public class LinkedQueue extends AbstractQueue<Object> {
    public enum Flaw {
        HEAD_MOVES_WITHOUT_CAS,
        LINKS_WITHOUT_CAS,
        EMPTY_TRUSTS_TAIL,
        LINKS_WITHOUT_RELEASE,
        FOLLOWS_WITHOUT_ACQUIRE
    }

    private static final class Node {
        Object item;
        final AtomicReference<Node> next = new AtomicReference<>();
    }

    private final Flaw flaw;
    private final AtomicReference<Node> head = new AtomicReference<>(new Node());
    private final AtomicReference<Node> tail = new AtomicReference<>(head.get());

    LinkedQueue(Flaw flaw) {
        this.flaw = flaw;
    }

    @Override
    public boolean offer(Object item) {
        Node node = new Node();
        node.item = item;
        while (true) {
            Node last = tail.get();
            Node next = last.next.get();
            if (next != null) {
                tail.compareAndSet(last, next);
            } else if (link(last, node)) {
                tail.compareAndSet(last, node);
                return true;
            }
        }
    }

    private boolean link(Node last, Node node) {
        if (flaw == Flaw.LINKS_WITHOUT_CAS) {
            last.next.set(node);
            return true;
        }
        return flaw == Flaw.LINKS_WITHOUT_RELEASE
                ? last.next.compareAndExchangeAcquire(null, node) == null
                : last.next.compareAndSet(null, node);
    }

    @Override
    public Object poll() {
        while (true) {
            Node first = head.get();
            Node next = after(first);
            if (next == null) {
                return null;
            } else if (flaw == Flaw.HEAD_MOVES_WITHOUT_CAS) {
                head.set(next);
                return next.item;
            } else if (head.compareAndSet(first, next)) {
                return next.item;
            }
        }
    }

    @Override
    public Object peek() {
        while (true) {
            Node first = head.get();
            Node next = after(first);
            if (first.equals(head.get())) {
                return next == null ? null : next.item;
            }
        }
    }

    @Override
    public boolean isEmpty() {
        return flaw == Flaw.EMPTY_TRUSTS_TAIL ? head.get().equals(tail.get()) : peek() == null;
    }

    private Node after(Node node) {
        return flaw == Flaw.FOLLOWS_WITHOUT_ACQUIRE ? node.next.getOpaque() : node.next.get();
    }

    @Override
    public int size() {
        return items().size();
    }

    @Override
    public Iterator<Object> iterator() {
        return items().iterator();
    }

    private List<Object> items() {
        List<Object> items = new ArrayList<>();
        for (Node node = head.get().next.get(); node != null; node = node.next.get()) {
            items.add(node.item);
        }
        return items;
    }
}
