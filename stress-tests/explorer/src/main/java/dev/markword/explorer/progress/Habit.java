package dev.markword.explorer.progress;

import dev.markword.explorer.model.Mode;
import dev.markword.explorer.model.Observer;
import dev.markword.explorer.model.Write;
import dev.markword.explorer.search.Bound;
import org.jspecify.annotations.Nullable;

/** What one thread has read at one location lately. It decides how long the thread may go on reading old values. */
public final class Habit {
    /** A thread may read an old value this often from one place in a loop, before it sees the latest. */
    private static final int STALE_IN_A_LOOP = 2;

    /** The last write that it read or made. */
    public @Nullable Write last;

    private int site;
    private int time;
    private int lap;
    private int staleReads;
    private boolean hoisted;

    public enum Next {
        /** Any write that the model allows. */
        ANY,
        LATEST,
        /** The last one again, as a compiler may take a plain read out of a loop whose turn orders nothing. */
        SAME
    }

    /** Whether its last read was at this site too, so that a compiler may have kept the value. */
    public boolean wasAt(int at) {
        return last != null && site == at;
    }

    /** For a read at this site that could see an old value. */
    public Next next(int at, Mode mode, Observer observer, Pace pace) {
        boolean turned = lap != pace.laps();
        boolean inLoop = site == at && pace.idleTurns() > 0;
        boolean hoistable = (turned || hoisted) && mode == Mode.PLAIN && observer.isPlainSince(time);

        if (staleReads < (hoistable || inLoop ? STALE_IN_A_LOOP : Bound.STALE_IN_A_ROW)) {
            return Next.ANY;
        }
        return hoistable ? Next.SAME : Next.LATEST;
    }

    /** The thread has made that read. */
    public void read(Write write, boolean stale, int at, Mode mode, Observer observer, Pace pace) {
        hoisted = stale && write.equals(last) && next(at, mode, observer, pace) == Next.SAME;
        if (hoisted) {
            pace.readHoisted();
        }
        staleReads = stale ? staleReads + 1 : mode == Mode.PLAIN ? staleReads : 0;
        last = write;
        site = at;
        lap = pace.laps();
        time = observer.time();
    }
}
