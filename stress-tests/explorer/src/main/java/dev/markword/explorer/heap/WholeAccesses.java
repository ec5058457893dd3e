package dev.markword.explorer.heap;

import dev.markword.explorer.model.Memory;
import dev.markword.explorer.model.Observer;
import dev.markword.explorer.search.Bound;

/** When each thread last read and wrote something in one step, such as an array in native code, and which call did. */
public final class WholeAccesses {
    /** What the result says, if another thread races with such an access. */
    public Bound bound;

    public String place;

    private final int[] reads = new int[Memory.THREADS];
    private final int[] writes = new int[Memory.THREADS];

    public WholeAccesses(Bound bound, String place) {
        this.bound = bound;
        this.place = place;
    }

    /** The thread makes one before its next step. */
    public void add(int thread, Observer observer, boolean write) {
        (write ? writes : reads)[thread] = observer.time() + 1;
    }

    /** Whether the observer's next access would race with one of them. */
    public boolean racesWith(Observer observer, boolean write) {
        for (int thread = 0; thread < Memory.THREADS; thread++) {
            if (!observer.knows(thread, writes[thread]) || (write && !observer.knows(thread, reads[thread]))) {
                return true;
            }
        }
        return false;
    }
}
