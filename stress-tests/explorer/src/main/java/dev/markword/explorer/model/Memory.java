package dev.markword.explorer.model;

import org.jspecify.annotations.Nullable;

/**
 * RC11 (Lahav and others, PLDI 2017) as an operational model, with opaque as relaxed and volatile as sequentially
 * consistent. It may miss a legal execution, and never allows an illegal one.
 *
 * <p>A {@link Location} lists its writes. A {@link View} names one write of each location. An {@link Observer} has the
 * views {@code cur}, {@code acq} and {@code rel}, and there is one global view, {@code S}.
 *
 * <ul>
 *   <li>A <b>read</b> sees any write at or after {@code cur}, moves {@code cur} there, and joins the write's view into
 *       {@code acq}. An acquiring read joins it into {@code cur} too. Plain reads with only plain accesses between
 *       them may go backwards.
 *   <li>A <b>write</b> takes any place after {@code cur}, and carries {@code rel}. A releasing write first sets that
 *       location's {@code rel} to {@code cur}.
 *   <li>An <b>update</b> is a read, and a write directly after the one read, whose view it passes on.
 *   <li>A <b>volatile</b> access acquires or releases, and is at or after {@code S}. A write moves {@code S} to itself.
 *       A read of a volatile write acquires from the location's earlier volatile writes too (JLS 17.4.4).
 *   <li>An acquire <b>fence</b> joins {@code acq} into {@code cur}. A release fence sets every {@code rel} to
 *       {@code cur}. A full fence is both, and between them {@code cur} and {@code S} become their join.
 * </ul>
 *
 * {@link VolatileOrder} keeps {@code S}, and takes out of it what a race has revealed. The caller makes the choices: it
 * asks how far back an access may reach and whether the order {@link #permits} that, and names an index.
 */
public final class Memory {

    private final VolatileOrder order = new VolatileOrder();

    /** The index of the oldest write that a read may see. */
    public int oldestReadable(Observer observer, Location location, Mode mode) {
        return oldest(observer, location, mode, mode == Mode.PLAIN);
    }

    /** The index of the oldest write that a write or update may follow, where {@link Location#hasRoomAfter} it. */
    public int oldestFollowable(Observer observer, Location location, Mode mode) {
        return oldest(observer, location, mode, false);
    }

    /**
     * Whether the order of volatile accesses lets an access read, or follow, the write at an index that is within its reach.
     */
    public boolean permits(Observer observer, Location location, int index, Mode mode, boolean reads, boolean writes) {
        return order.permits(observer, location, index, mode, reads, writes);
    }

    /** Whether something has been refused that may be legal. */
    public boolean hasBeenTooStrict() {
        return order.tooStrict;
    }

    /** A plain read of that time turns out to have seen this write, which was made after it. */
    public void readEarly(Observer observer, int time, Write write) {
        write.markSeen(observer.slot, time, true);
    }

    public Write read(Observer observer, Location location, int index, Mode mode) {
        observer.step(mode, location);
        Write read = see(observer, location, index, mode);
        order.access(observer, location, read, mode, false);
        return read;
    }

    /** Returns the new write, which follows the one at the index. */
    public Write write(Observer observer, Location location, int index, Mode mode) {
        observer.step(mode, location);
        return add(observer, location, index, mode, null);
    }

    /** Reads the write at the index, and returns the new one. */
    public Write update(Observer observer, Location location, int index, Mode mode) {
        observer.step(mode, location);
        return add(observer, location, index, mode, see(observer, location, index, mode));
    }

    public void fence(Observer observer, Mode mode) {
        fence(observer, mode, true);
    }

    /** A full fence that is not ordered takes no place among the others. Only a race of a weaker access could tell. */
    public void fence(Observer observer, Mode mode, boolean ordered) {
        observer.step(mode, null);
        observer.barrierAt = observer.time;
        if (mode.acquires()) {
            observer.learn(observer.acq);
        }
        if (mode == Mode.VOLATILE) {
            if (ordered) {
                order.fence(observer);
            }
            observer.drain();
        }
        if (mode.releases()) {
            observer.rel = observer.snapshot();
        }
    }

    private int oldest(Observer observer, Location location, Mode mode, boolean plainRead) {
        return location.oldestFor(observer, mode == Mode.VOLATILE ? order.floor() : View.EMPTY, plainRead);
    }

    private Write see(Observer observer, Location location, int index, Mode mode) {
        Write write = location.at(index);
        write.markSeen(observer.slot, observer.time, mode == Mode.PLAIN);
        order.hear(observer, write, mode);
        observer.hear(write);
        if (mode.acquires()) {
            observer.learn(write.view);
        } else {
            observer.acq = observer.acq.join(write.view);
        }
        if (mode == Mode.VOLATILE) {
            observer.learn(write.volatileView);
            write.hasVolatileReader = true;
        }
        Location.Use use = location.useBy(observer);
        use.read = observer.time;
        if (mode != Mode.VOLATILE) {
            use.weakRead = observer.time;
        }
        if (mode == Mode.PLAIN) {
            use.plainRead = observer.time;
        }
        return write;
    }

    private Write add(Observer observer, Location location, int index, Mode mode, @Nullable Write updated) {
        Location.Use use = location.useBy(observer);
        use.write = observer.time;
        if (mode != Mode.VOLATILE) {
            use.weakWrite = observer.time;
        }
        if (mode == Mode.PLAIN) {
            use.plainWrite = observer.time;
        }
        if (mode.releases()) {
            use.rel = observer.snapshot();
            observer.barrierAt = observer.time;
        }
        Write write = location.insertAfter(index);
        write.writer = observer.slot;
        write.madeAt = observer.time;
        write.heard = observer.heard;
        write.barrierAt = observer.barrierAt;
        write.isUpdate = updated != null;
        write.view = use.rel.join(observer.rel).join(updated == null ? View.EMPTY : updated.view);
        write.markSeen(observer.slot, observer.time, false);
        order.access(observer, location, write, mode, true);
        if (mode == Mode.VOLATILE) {
            location.passOnVolatile(index + 1, use.rel);
        }
        return write;
    }
}
