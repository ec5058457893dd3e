package dev.markword.explorer.progress;

import dev.markword.explorer.search.Bound;

/**
 * Tells whether one thread is getting anywhere. A turn of a loop is <em>idle</em> if the thread saw no value that was
 * new to it and changed none. It is <em>quiet</em> if no other thread has changed anything either, and the locals that decide
 * the loop's end are as they were.
 */
public final class Pace {
    /** After this many quiet turns of one loop, only the clock can still end it. */
    private static final int HOPELESS = 1000;

    private static final int LONGEST_GAP = 64;

    /** A thread that changes things as it polls makes way too, after so many turns, or a 64th as many polls. */
    private static final int QUANTUM = 2048;

    private static final int POLL = 64;

    /** The steps for which a thread keeps the turn in a very long execution. */
    private static final int SHARE = 256;

    /** From this turn of a loop that waits, so many accesses after each turn are all steps, to tell if the loop gets anywhere. */
    private static final int SUSPECT_TURN = 64;

    private static final int WATCHED_ACCESSES = 10_000;

    private final int patience;
    private int watched;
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
    private int laps;
    private boolean waits;

    /** Its reads that a compiler has taken out of their loop, since the loop last compared other numbers. */
    private int hoistedReads;

    private boolean readHoisted;
    private boolean mayDrift;
    private boolean endlessByHoisting;

    /** Its quiet turns may be counted in a local or by the clock, by which it could still help itself. */
    private boolean drifts;

    public Pace(int patience) {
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

    /** It has read the clock or set a thread local. That is no news, but its loop may end by it. */
    public void mayDrift() {
        mayDrift = true;
    }

    /** How many turns it has taken of loops that wait. */
    int laps() {
        return laps;
    }

    void readHoisted() {
        hoistedReads++;
        readHoisted = true;
    }

    public int idleTurns() {
        return hadNews ? 0 : idleTurns;
    }

    /** Counts an access, and returns whether no loop of this thread may be a spin. */
    boolean isBeyondSuspicion() {
        watched = Math.max(0, watched - 1);
        return watched == 0 && idleTurns() == 0;
    }

    /**
     * Counts a turn, and returns whether the thread should make way.
     *
     * @param progress changes whenever any thread changes anything
     */
    boolean turn(Turn turn, int progress) {
        int turns = turn.waiting();
        waits = turns > 0;
        watched = turns >= SUSPECT_TURN ? WATCHED_ACCESSES : watched;
        if (turns > 0) {
            laps++;
            hoistedReads = turn.comparedOthers() ? 0 : hoistedReads;
            endlessByHoisting = readHoisted && Math.min(turns, hoistedReads) >= HOPELESS;
            readHoisted = false;
        }

        if (hadNews || epoch != progress) {
            epoch = progress;
            quietTurns = 0;
            hopeless = false;
            drifts = false;
        }
        if (hadNews) {
            idleTurns = 0;
            makesWayAt = patience;
        } else if (repeated || turns > 0) {
            idleTurns++;
        }
        if (turns > 0) {
            drifts |= turn.carriesOthers() || mayDrift;
            mayDrift = false;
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

    /** Whether its loop goes on whatever it changes, as it has a stale flag in a register. */
    boolean isEndlessByHoisting() {
        return endlessByHoisting;
    }

    /** Whether it has seen nothing new for a long time, whatever other threads have changed. */
    boolean isLongIdle() {
        return idleTurns() >= HOPELESS && waits;
    }

    /** Whether all its turns leave it exactly as it was. */
    boolean repeatsItself(int progress) {
        return isHopeless(progress) && !drifts;
    }

    boolean isStalled(int progress) {
        return epoch == progress && !hadNews && quietTurns > Bound.IDLE_TURNS;
    }

    boolean isHopeless(int progress) {
        return epoch == progress && !hadNews && hopeless;
    }
}
