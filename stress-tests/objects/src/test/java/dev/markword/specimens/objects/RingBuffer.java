package dev.markword.specimens.objects;

import java.util.AbstractQueue;
import java.util.Iterator;
import java.util.concurrent.atomic.AtomicInteger;

/** Lamport's queue, for one producer and one consumer. */
public class RingBuffer extends AbstractQueue<Object> {
    public enum Flaw {
        PUBLISHES_BEFORE_STORING,
        PUBLISHES_INDEX_BEFORE_WRAPPING,
        PUBLISHES_WITHOUT_RELEASE,
        READS_TAIL_WITHOUT_ACQUIRE,
        FREES_WITHOUT_RELEASE
    }

    private final Flaw flaw;
    private final Object[] slots = new Object[9];
    private final AtomicInteger head = new AtomicInteger();
    private final AtomicInteger tail = new AtomicInteger();

    RingBuffer(Flaw flaw) {
        this.flaw = flaw;
    }

    @Override
    public boolean offer(Object item) {
        int index = tail.getPlain();
        int next = (index + 1) % slots.length;
        if (next == head.getAcquire()) {
            return false;
        }
        if (flaw == Flaw.PUBLISHES_BEFORE_STORING) {
            tail.setRelease(next);
        }
        slots[index] = item;
        if (flaw == Flaw.PUBLISHES_INDEX_BEFORE_WRAPPING) {
            tail.setRelease(index + 1);
        }
        if (flaw == Flaw.PUBLISHES_WITHOUT_RELEASE) {
            tail.setOpaque(next);
        } else {
            tail.setRelease(next);
        }
        return true;
    }

    @Override
    public Object poll() {
        int index = head.getPlain();
        if (isEnd(index)) {
            return null;
        }
        int next = (index + 1) % slots.length;
        Object item = slots[index];
        slots[index] = null;
        if (flaw == Flaw.FREES_WITHOUT_RELEASE) {
            head.setOpaque(next);
        } else {
            head.setRelease(next);
        }
        return item;
    }

    @Override
    public Object peek() {
        int index = head.getPlain();
        return isEnd(index) ? null : slots[index];
    }

    private boolean isEnd(int index) {
        return index == (flaw == Flaw.READS_TAIL_WITHOUT_ACQUIRE ? tail.getOpaque() : tail.getAcquire());
    }

    @Override
    public int size() {
        return Math.floorMod(tail.get() - head.get(), slots.length);
    }

    @Override
    public Iterator<Object> iterator() {
        throw new UnsupportedOperationException();
    }
}
