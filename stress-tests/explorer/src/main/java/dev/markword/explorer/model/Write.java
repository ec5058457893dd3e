package dev.markword.explorer.model;

import org.jspecify.annotations.Nullable;

/** One value of a location. The model orders writes, and leaves their values to its user. */
public final class Write {
    private static final int[] UNSEEN = {};

    public long bits;
    public @Nullable Object reference;

    /** What its user's clock showed when it was made. */
    public long nanos;

    /** How many writes of the location were made before it, whatever their place. */
    public final int serial;

    /** What an acquiring reader learns. */
    View view = View.EMPTY;

    /** What a volatile reader learns besides, from this and every earlier volatile write. */
    View volatileView = View.EMPTY;

    /** It is the second half of a read-modify-write, so nothing may come between it and the write before. */
    boolean isUpdate;

    boolean isVolatile;

    boolean hasVolatileReader;

    /** Its place among the writes of its location. */
    int index;

    /** All that may have led to it, ordered or not. See {@link Observer#heard}. */
    View heard = View.EMPTY;

    /** The time of its thread's last fence or release, which may be itself. */
    int barrierAt;

    /** The last full fence that happens before it or before one of its reads, as a number in the volatile order. */
    int fence;

    /** Its own number in that order, or 0. */
    int number;

    /** What final fields guaranteed its thread for the object that it refers to, which goes on to its readers. */
    public View guarantee = View.EMPTY;

    /** It refers to an object whose constructor had not ended, from outside that object. */
    public boolean leaks;

    /** Its thread's slot and time, or 0 if no thread made it. */
    int writer;

    int madeAt;

    /** For each slot, when it first made or saw this write, or 0. */
    private int[] seenAt = UNSEEN;

    /** The slots that have seen it by plain reads alone. */
    private long seenPlainly;

    Write(int serial) {
        this.serial = serial;
    }

    /** The thread that made it, or -1 if none did. */
    public int thread() {
        return writer - 1;
    }

    public int time() {
        return madeAt;
    }

    /** Whether a plain read that its thread made at that time may take effect after it. */
    public boolean mayOvertakeReadAt(int time) {
        return barrierAt < time;
    }

    void markSeen(int slot, int time, boolean byPlainRead) {
        if (slot >= seenAt.length) {
            int[] longer = new int[slot + 2];
            System.arraycopy(seenAt, 0, longer, 0, seenAt.length);
            seenAt = longer;
        }
        if (seenAt[slot] == 0) {
            seenAt[slot] = time;
            seenPlainly |= bitOf(slot);
        }
        if (!byPlainRead) {
            seenPlainly &= ~bitOf(slot);
        }
    }

    void forget(int slot) {
        seenAt[slot] = 0;
    }

    /**
     * Whether the writes before this one are lost to the observer, who knows {@code also} beside its own view. Of that, only
     * what has been written counts, and not what has been read.
     */
    boolean hidesEarlierFrom(Observer observer, View also, boolean plainRead) {
        for (int slot = 0; slot < seenAt.length; slot++) {
            int time = seenAt[slot];
            if (time == 0) {
                continue;
            }
            if (slot == observer.slot) {
                boolean mayBeReordered = plainRead && (seenPlainly & bitOf(slot)) != 0 && observer.isPlainSince(time);
                if (!mayBeReordered) {
                    return true;
                }
            } else if (time <= observer.knownTimeOf(slot) || ((slot == writer || slot == 0) && time <= also.at(slot))) {
                return true;
            }
        }
        return false;
    }

    /** The plain reads of a thread that has no bit never go backwards. */
    private static long bitOf(int slot) {
        return slot < Long.SIZE ? 1L << slot : 0;
    }
}
