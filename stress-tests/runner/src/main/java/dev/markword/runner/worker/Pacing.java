package dev.markword.runner.worker;

import org.openjdk.jcstress.infra.runners.SpinLoopStyle;

/**
 * Sizes each burst from the speed of the last, for samples that take anything from nanoseconds to seconds. An epoch is
 * bounded in time, which also bounds the memory that its states can fill.
 */
final class Pacing {
    /**
     * Taken in turn. Long strides give the most samples and let the compiler work across them. Short ones keep actors of
     * unequal speed on the same state, where they can race at all.
     */
    private static final int[] STRIDES = {256, 1, 32, 4};

    private static final int MOST_STRIDES = 40;
    private static final int GROWTH = 8;

    /** Longer than a scheduler's turn, or on a busy machine a turn would pass for the cost of one sample. */
    private static final long EPOCH_NANOS = 8_000_000;

    /** When strides take this long, a yield costs nothing, and frees a CPU for whichever thread is being waited for. */
    private static final long SLOW_STRIDE_NANOS = 500_000;

    private final long longestBurstMillis;
    private final boolean oversubscribed;
    private int bursts;
    private long longestEpoch;
    private double nanosPerSample;
    private double nanosPerStride;

    Pacing(long sliceMillis, boolean oversubscribed) {
        this.longestBurstMillis = Math.max(10, sliceMillis / (2 * STRIDES.length));
        this.oversubscribed = oversubscribed;
    }

    Burst next(long millisLeft) {
        long epoch =
                bursts == 0 ? 1 : Math.max(1, Math.min((long) (EPOCH_NANOS / nanosPerSample), longestEpoch * GROWTH));
        int stride = (int) Math.min(epoch, STRIDES[bursts % STRIDES.length]);
        int strides = (int) Math.min(epoch / stride, MOST_STRIDES);
        long warming = (1L << Math.min(bursts, 20)) - 1;
        long millis = Math.max(0, Math.min(Math.min(warming, longestBurstMillis), millisLeft));
        boolean yields = oversubscribed || nanosPerStride > SLOW_STRIDE_NANOS;
        return new Burst(
                (int) millis, stride, strides, yields ? SpinLoopStyle.THREAD_YIELD : SpinLoopStyle.THREAD_SPIN_WAIT);
    }

    void record(Burst burst, long samples, long nanos) {
        bursts++;
        longestEpoch = Math.max(longestEpoch, (long) burst.stride() * burst.strides());
        nanosPerSample = (double) nanos / Math.max(1, samples);
        nanosPerStride = nanosPerSample * burst.stride();
    }

    /** Returns what one more burst would take at the least. */
    long shortestBurstMillis() {
        return (long) (2 * nanosPerSample / 1e6);
    }
}
