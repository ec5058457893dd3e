package dev.markword.harness;

/**
 * Keeps a slow step to a share of the time. Where samples are quick few of them take it, and where they are slow each
 * does. All races on it are benign: a stale or torn time only moves a step.
 */
public final class TimeShare {
    /** A step that a busy machine held up does not put off the next for longer than this. */
    private static final long LONGEST_GAP_NANOS = 10_000_000;

    private final int gapsPerStep;
    private long due = System.nanoTime();

    /** The step gets one part in so many of the time. */
    public TimeShare(int parts) {
        gapsPerStep = parts - 1;
    }

    /** Takes the step if it is due, and returns whether it was. */
    public boolean takeIfDue(Runnable step) {
        long start = System.nanoTime();
        if (start - due < 0) {
            return false;
        }
        step.run();
        long end = System.nanoTime();
        due = end + Math.min(LONGEST_GAP_NANOS, (end - start) * gapsPerStep);
        return true;
    }
}
