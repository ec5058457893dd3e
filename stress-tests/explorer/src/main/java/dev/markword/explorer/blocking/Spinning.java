package dev.markword.explorer.blocking;

import dev.markword.explorer.search.Bound;

/**
 * Tells whether one thread is getting anywhere. A turn of a loop is <em>idle</em> if the thread saw no value that was
 * new to it and changed none. It is <em>quiet</em> if no other thread has changed anything either, and the loop does not
 * count towards its end.
 */
public final class Spinning {
    /** After this many quiet turns of one loop, only the clock can still end it. */
    private static final int HOPELESS = 1000;

    private static final int LONGEST_GAP = 64;

    /** A thread that changes things as it polls makes way too, after so many turns, or a 64th as many polls. */
    private static final int QUANTUM = 2048;

    private static final int POLL = 64;

    /** The steps for which a thread keeps the turn in a very long execution. */
    private static final int SHARE = 256;

    private final int patience;
    private boolean hadNews;
    private boolean repeated;
    private int idleTurns;
    private int makesWayAt;
    private int busyTurns;
    private int quietTurns;
    private boolean hopeless;
    private int epoch;
    private int shareBegan;
    private int waitingShareBegan;

    Spinning(int patience) {
        this.patience = patience;
        makesWayAt = patience;
    }

    public void sawNews() {
        hadNews = true;
    }

    /** It has looked at something again, and found it unchanged. */
    public void sawNothingNew() {
        repeated = true;
    }

    public int idleTurns() {
        return hadNews ? 0 : idleTurns;
    }

    /**
     * Counts a turn, and returns whether the thread should make way.
     *
     * @param turns of the waiting loops in this frame, or 0 if this loop counts towards its end
     * @param progress changes whenever any thread changes anything
     */
    boolean turn(int turns, int progress) {
        if (hadNews || epoch != progress) {
            epoch = progress;
            quietTurns = 0;
            hopeless = false;
        }
        if (hadNews) {
            idleTurns = 0;
            makesWayAt = patience;
        } else if (repeated || turns > 0) {
            idleTurns++;
        }
        if (turns > 0) {
            hopeless |= Math.min(turns, ++quietTurns) >= HOPELESS;
        }
        busyTurns += turns > 0 && repeated ? POLL : 1;
        hadNews = false;
        repeated = false;
        if (idleTurns < makesWayAt && busyTurns < QUANTUM + POLL * makesWayAt) {
            return false;
        }
        makesWayAt = Math.max(makesWayAt, idleTurns + Math.min(LONGEST_GAP, idleTurns / 2 + 1));
        busyTurns = 0;
        return true;
    }

    /**
     * Returns whether the thread has used up its share, and if so begins the next. Waiting loops are counted apart, as the
     * end of one may be the only place where the thread holds no lock.
     */
    boolean endsShare(boolean waits, int steps) {
        if (steps - (waits ? waitingShareBegan : shareBegan) < SHARE) {
            return false;
        }
        shareBegan = steps;
        waitingShareBegan = waits ? steps : waitingShareBegan;
        return true;
    }

    void giveUpHope(int progress) {
        epoch = progress;
        hadNews = false;
        hopeless = true;
    }

    boolean isStalled(int progress) {
        return epoch == progress && !hadNews && quietTurns > Bound.IDLE_TURNS;
    }

    boolean isHopeless(int progress) {
        return epoch == progress && !hadNews && hopeless;
    }
}
