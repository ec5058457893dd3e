package dev.markword.explorer.heap;

import dev.markword.explorer.model.Observer;
import dev.markword.explorer.search.Bound;
import java.util.Arrays;

/** When each thread last read and wrote something in one step, such as an array in native code, and which call did. */
public final class WholeAccesses {
    /** What the result says, if another thread races with such an access. */
    public Bound bound;

    public String place;

    private int[] reads = {};
    private int[] writes = {};

    public WholeAccesses(Bound bound, String place) {
        this.bound = bound;
        this.place = place;
    }

    /** The thread makes one before its next step. */
    public void add(int thread, Observer observer, boolean write) {
        if (thread >= reads.length) {
            reads = Arrays.copyOf(reads, thread + 1);
            writes = Arrays.copyOf(writes, thread + 1);
        }
        (write ? writes : reads)[thread] = observer.time() + 1;
    }

    /** Whether the observer's next access would race with one of them. */
    public boolean racesWith(Observer observer, boolean write) {
        for (int thread = 0; thread < reads.length; thread++) {
            if (!observer.knows(thread, writes[thread]) || (write && !observer.knows(thread, reads[thread]))) {
                return true;
            }
        }
        return false;
    }
}
