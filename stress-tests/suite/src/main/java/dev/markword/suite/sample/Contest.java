package dev.markword.suite.sample;

import java.util.concurrent.ThreadLocalRandom;

/**
 * A plain counter that an owner and one rival increment under a lock, and the signals that keep the owner busy until
 * the rival has struck. Each side also counts its own sections, so an overlap shows as a lost update.
 */
public final class Contest {
    /** The owner rests once inside the lock and once outside in so many rounds, for a rival on the same processor. */
    private static final int ROUNDS_PER_REST = 2048;

    private int count;
    private int ownerSections;
    private int rivalSections;
    private int rounds;
    private int roundsAfterArrival = ThreadLocalRandom.current().nextInt(ROUNDS_PER_REST);
    private volatile boolean arrived;
    private volatile boolean done;

    public void ownerSection() {
        int seen = count;
        if (rounds % ROUNDS_PER_REST == ROUNDS_PER_REST / 2) {
            Pause.sleep();
        } else {
            Thread.onSpinWait();
        }
        count = seen + 1;
        ownerSections++;
    }

    public void ownerSection(Runnable meanwhile) {
        int seen = count;
        meanwhile.run();
        count = seen + 1;
        ownerSections++;
    }

    /** The rival has done its harm to the lock, and is about to enter. */
    public void arrive() {
        arrived = true;
    }

    public void rivalSection() {
        int seen = count;
        Pause.briefly();
        count = seen + 1;
        rivalSections++;
        done = true;
    }

    /** For an owner that holds the lock: waits until the rival is at the door, and a little longer. */
    public void awaitRival() {
        Pause.until(() -> arrived, false);
        Pause.inSection();
    }

    /** The condition of an owner's loop that lets go of the lock in each round. */
    public boolean rivalIsBusy() {
        return !done && anotherRound();
    }

    /** The condition of an owner's loop that never lets go, and so cannot wait for the rival's section. */
    public boolean rivalIsOnItsWay() {
        return (!arrived || roundsAfterArrival-- > 0) && anotherRound();
    }

    /** For the arbiter. */
    public int lostUpdates() {
        Tally.reachedIf(rounds > 0, "rival came mid-loop");
        return ownerSections + rivalSections - count;
    }

    private boolean anotherRound() {
        if (++rounds % ROUNDS_PER_REST == 0) {
            Pause.sleep();
        }
        return true;
    }
}
