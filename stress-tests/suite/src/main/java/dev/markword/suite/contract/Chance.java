package dev.markword.suite.contract;

import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** Varies the samples of a test, as nobody knows at which depth, position or nanosecond a fault hides. */
final class Chance {
    private static final int CLOCK_GRAIN_NANOS = 128;
    private static final int WAKE_UP_NANOS = 200_000;

    private static volatile boolean neverSet;

    private Chance() {}

    /** Both ends are included. */
    static int between(int least, int most) {
        return ThreadLocalRandom.current().nextInt(least, most + 1);
    }

    static boolean oneIn(int cases) {
        return between(1, cases) == 1;
    }

    static <T> T oneOf(List<T> choices) {
        return choices.get(between(0, choices.size() - 1));
    }

    /** A number below the bound, with every order of magnitude as likely as any other. */
    static int anyScaleBelow(int bound) {
        return between(0, Math.max(1, bound >> between(0, 31 - Integer.numberOfLeadingZeros(bound))) - 1);
    }

    /** Keeps the processor busy for a random time below the bound. */
    static void dawdle(int boundNanos) {
        int nanos = anyScaleBelow(boundNanos);
        if (nanos >= CLOCK_GRAIN_NANOS) {
            spinUntil(System.nanoTime() + nanos);
            return;
        }
        while (nanos > 0 && !neverSet) { // a volatile load takes about a nanosecond, and no compiler removes it
            nanos--;
        }
    }

    /** Takes two steps in either order, and up to as far apart as it takes a parked thread to wake. */
    static void inEitherOrder(Step one, Step other) throws InterruptedException {
        boolean swapped = oneIn(2);
        (swapped ? other : one).run();
        dawdle(WAKE_UP_NANOS);
        (swapped ? one : other).run();
    }

    static void spinUntil(long nanoTime) {
        while (System.nanoTime() - nanoTime < 0) {
            Thread.onSpinWait();
        }
    }
}
