package dev.markword.explorer.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A variable: its writes in modification order, from its initial value at index 0. */
public final class Location {
    private Write[] writes = {new Write(0), new Write(0)};
    private int size = 1;
    private @Nullable Use[] uses = new Use[4];

    /** No thread reads a write before this index. */
    private int oldest;

    /** The join of the views of its volatile writes. */
    private View volatileView = View.EMPTY;

    /** What one thread has done here: the times of its last accesses, or 0. Any access but a volatile one is weak. */
    static final class Use {
        int read;
        int weakRead;
        int plainRead;
        int write;
        int weakWrite;
        int plainWrite;

        /** A harness's accesses are nothing to the model, and are not among those. */
        int harnessAccess;

        int harnessWrite;

        /** What the thread knew at its last release write here. */
        View rel = View.EMPTY;
    }

    public int lastIndex() {
        return size - 1;
    }

    public Write at(int index) {
        return writes[index];
    }

    public Write last() {
        return writes[size - 1];
    }

    /** Whether a new write may go directly after the one at this index. */
    public boolean hasRoomAfter(int index) {
        return index == size - 1 || !writes[index + 1].isUpdate;
    }

    /** Adds a write that every thread sees from now on, and that tells an acquiring reader the given view. */
    public Write impose(View view) {
        Write write = insertAfter(size - 1);
        write.view = view;
        oldest = size - 1;
        return write;
    }

    Write insertAfter(int index) {
        if (size == writes.length) {
            Write[] longer = new Write[2 * size];
            System.arraycopy(writes, 0, longer, 0, size);
            writes = longer;
        }
        System.arraycopy(writes, index + 1, writes, index + 2, size - index - 1);
        Write write = new Write(size++);
        writes[index + 1] = write;
        for (int moved = index + 1; moved < size; moved++) {
            writes[moved].index = moved;
        }
        return write;
    }

    /** The volatile write at the index releases this view, to its volatile readers and those of later ones. */
    void passOnVolatile(int index, View view) {
        int earlier = index - 1;
        while (index < size - 1 && earlier > 0 && !writes[earlier].isVolatile) {
            earlier--;
        }
        writes[index].isVolatile = true;
        writes[index].volatileView = index < size - 1 ? writes[earlier].volatileView : volatileView;
        for (int later = index; later < size; later++) {
            if (writes[later].isVolatile) {
                writes[later].volatileView = writes[later].volatileView.join(view);
            }
        }
        volatileView = volatileView.join(view);
    }

    /** The index of the oldest write that an observer may still read, who knows another view beside its own. */
    int oldestFor(Observer observer, View also, boolean plainRead) {
        int index = size - 1;
        while (index > oldest && !writes[index].hidesEarlierFrom(observer, also, plainRead)) {
            index--;
        }
        return index;
    }

    Use useBy(Observer observer) {
        if (observer.slot >= uses.length) {
            uses = Arrays.copyOf(uses, observer.slot + 4);
        }
        Use use = uses[observer.slot];
        if (use == null) {
            use = new Use();
            uses[observer.slot] = use;
        }
        return use;
    }

    /** Whether the observer's next access races with an earlier one, and the two are not both volatile. */
    public boolean wouldRaceWeakly(Observer observer, boolean writes, Mode mode) {
        boolean weak = mode != Mode.VOLATILE;
        for (int slot = 1; slot < uses.length; slot++) {
            Use use = uses[slot];
            if (use != null && slot != observer.slot) {
                int read = !writes ? 0 : weak ? use.read : use.weakRead;
                if (Math.max(read, weak ? use.write : use.weakWrite) > observer.knownTimeOf(slot)) {
                    return true;
                }
            }
        }
        return false;
    }

    public void noteHarness(Observer observer, int time, boolean writes) {
        Use use = useBy(observer);
        use.harnessAccess = time;
        use.harnessWrite = writes ? time : use.harnessWrite;
    }

    /** Whether the observer's next access races with an earlier one of a harness. */
    public boolean wouldRaceWithHarness(Observer observer, boolean writes) {
        for (int slot = 1; slot < uses.length; slot++) {
            Use use = uses[slot];
            if (use != null
                    && slot != observer.slot
                    && (writes ? use.harnessAccess : use.harnessWrite) > observer.knownTimeOf(slot)) {
                return true;
            }
        }
        return false;
    }

    /** Returns an earlier access that forms a data race with the one that the observer has just made. */
    public @Nullable DataRace raceWith(Observer observer, boolean wrote, Mode mode) {
        boolean plain = mode == Mode.PLAIN;
        for (int slot = 1; slot < uses.length; slot++) {
            Use use = uses[slot];
            if (use != null && slot != observer.slot) {
                int write = plain ? use.write : use.plainWrite;
                int read = !wrote ? 0 : plain ? use.read : use.plainRead;
                int known = observer.knownTimeOf(slot);
                if (write > known || read > known) {
                    return new DataRace(slot - 1, write > known ? write : read, observer.slot - 1, observer.time);
                }
            }
        }
        return null;
    }
}
