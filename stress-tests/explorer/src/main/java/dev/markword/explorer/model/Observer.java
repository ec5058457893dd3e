package dev.markword.explorer.model;

/** One thread as the model sees it: a count of its steps, and three views. */
public final class Observer {
    final int slot;
    int time;

    /** The time of its last step that was not a plain access. No compiler moves a read back across that. */
    int orderedAt;

    /** What it knows of others. It always knows its own steps. */
    View cur = View.EMPTY;

    /** What it knows besides for the access at hand, because a final field has led it to the object. */
    View lent = View.EMPTY;

    /** What an acquire fence would add to {@link #cur}. */
    View acq = View.EMPTY;

    /** What it knew at its last release fence. */
    View rel = View.EMPTY;

    /** Threads are numbered from 0 to {@link Memory#THREADS}, exclusive. */
    public Observer(int thread) {
        slot = thread + 1;
    }

    /** The time of its last step. */
    public int time() {
        return time;
    }

    /** Whether it has made only plain accesses after that time. */
    public boolean isPlainSince(int earlier) {
        return orderedAt < earlier;
    }

    /** Whether that step of that thread happens before its next one. */
    public boolean knows(int thread, int step) {
        return thread + 1 == slot || step <= cur.at(thread + 1);
    }

    /** The source of a happens-before edge that is no memory access, such as an unlock. */
    public View release() {
        orderedAt = ++time;
        return snapshot();
    }

    /** The other end of such an edge. */
    public void acquire(View view) {
        orderedAt = ++time;
        learn(view);
    }

    /** Holds for its accesses until the next call. Nothing passes it on to other threads. */
    public void lend(View view) {
        lent = view;
    }

    public boolean knowsAllOf(View view) {
        return cur.covers(view, slot);
    }

    int knownTimeOf(int other) {
        return Math.max(cur.at(other), lent.at(other));
    }

    /** Adds to what it knows, without being a step. */
    public void learn(View view) {
        cur = cur.join(view);
    }

    /** What a reader of a final field learns, when a constructor ends now. It orders nothing by itself. */
    public View freeze() {
        time++;
        return snapshot();
    }

    /** All that it knows now. */
    public View snapshot() {
        return cur.with(slot, time);
    }

    void step(Mode mode) {
        time++;
        if (mode != Mode.PLAIN) {
            orderedAt = time;
        }
    }
}
