package dev.markword.specimens.objects;

import java.util.AbstractQueue;
import java.util.Collection;
import java.util.Iterator;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A blocking queue on one monitor. */
public class BoundedBuffer extends AbstractQueue<Object> implements BlockingQueue<Object> {
    public enum Flaw {
        NOTIFIES_ONE,
        WAITS_ONCE,
        POLL_WAKES_NOBODY,
        CHECKS_ROOM_OUTSIDE_LOCK,
        PEEKS_WITHOUT_LOCK
    }

    private final Flaw flaw;
    private Object slot;

    BoundedBuffer(Flaw flaw) {
        this.flaw = flaw;
    }

    @Override
    public boolean offer(Object item) {
        boolean hadRoom = flaw == Flaw.CHECKS_ROOM_OUTSIDE_LOCK && size() == 0;
        synchronized (this) {
            if (slot != null && !hadRoom) {
                return false;
            }
            slot = item;
            wake();
            return true;
        }
    }

    @Override
    public boolean offer(Object item, long timeout, TimeUnit unit) {
        throw new UnsupportedOperationException();
    }

    @Override
    public synchronized void put(Object item) throws InterruptedException {
        while (!offer(item)) {
            wait();
        }
    }

    @Override
    public synchronized Object poll() {
        Object item = slot;
        slot = null;
        if (item != null && flaw != Flaw.POLL_WAKES_NOBODY) {
            wake();
        }
        return item;
    }

    @Override
    public Object poll(long timeout, TimeUnit unit) {
        throw new UnsupportedOperationException();
    }

    @Override
    public synchronized Object take() throws InterruptedException {
        for (int waits = 0; slot == null && !(waits == 1 && flaw == Flaw.WAITS_ONCE); waits++) {
            wait();
        }
        Object item = slot;
        slot = null;
        wake();
        return item;
    }

    private void wake() {
        if (flaw == Flaw.NOTIFIES_ONE) {
            notify();
        } else {
            notifyAll();
        }
    }

    @Override
    public Object peek() {
        if (flaw == Flaw.PEEKS_WITHOUT_LOCK) {
            return slot;
        }
        synchronized (this) {
            return slot;
        }
    }

    @Override
    public synchronized int size() {
        return slot == null ? 0 : 1;
    }

    @Override
    public int remainingCapacity() {
        return 1 - size();
    }

    @Override
    public Iterator<Object> iterator() {
        return Stream.ofNullable(peek()).iterator();
    }

    @Override
    public int drainTo(Collection<? super Object> sink) {
        throw new UnsupportedOperationException();
    }

    @Override
    public int drainTo(Collection<? super Object> sink, int most) {
        throw new UnsupportedOperationException();
    }
}
