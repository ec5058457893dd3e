package dev.markword.runner.worker;

import java.util.Arrays;
import org.openjdk.jcstress.infra.runners.SpinLoopStyle;

/**
 * Sizes each burst from the speed of the ones before, for samples that take anything from nanoseconds to seconds. An
 * epoch is bounded in time, and in the memory that its states can fill.
 *
 * <p>On a busy machine the actors take turns on a CPU, and a stride costs a turn of the scheduler however short it is.
 * Short strides then make any test look slow. So the length of a stride follows from the best recent speed, and may
 * take several turns, while the number of strides follows from the latest speed.
 */
final class Pacing {
    /**
     * Taken in turn. Long strides give the most samples and let the compiler work across them. Short ones keep actors
     * of unequal speed on the same state, where they can race at all.
     */
    private static final int[] STRIDES = {1, 256, 4, 32};

    private static final int MOST_STRIDES = 40;
    private static final double EPOCH_NANOS = 4e6;
    private static final double LONGEST_STRIDE_NANOS = 40e6;

    /** When strides take this long, a yield costs nothing, and frees a CPU for whichever thread is being waited for. */
    private static final double SLOW_STRIDE_NANOS = 0.5e6;

    /** A few samples say little about the next thousand. */
    private static final int MOST_SAMPLES_PER_SAMPLE_SEEN = 8;

    /** Old and new states are alive together, and a large array can waste as much again. */
    private static final int HEAP_PER_FOOTPRINT = 8;

    private final long mostBytes;
    private final long burstMillis;
    private final int actors;
    private final boolean oversubscribed;
    private final double[] recentNanosPerSample = new double[STRIDES.length];
    private int bursts;
    private long samplesSeen;
    private double nanosPerStride;
    private double bytesPerSample;

    Pacing(long sliceMillis, int actors, boolean oversubscribed, long heapBytes) {
        this.mostBytes = heapBytes / HEAP_PER_FOOTPRINT;
        this.burstMillis = Math.max(8, sliceMillis / (2L * STRIDES.length));
        this.actors = actors;
        this.oversubscribed = oversubscribed;
        Arrays.fill(recentNanosPerSample, Double.MAX_VALUE);
    }

    Burst next(long millisLeft) {
        double best = Arrays.stream(recentNanosPerSample).min().orElseThrow();
        double mostSamples =
                Math.min((double) samplesSeen * MOST_SAMPLES_PER_SAMPLE_SEEN, mostBytes / Math.max(1, bytesPerSample));
        // A lone actor has nobody to keep step with, and shows its progress best sample by sample.
        int wanted = actors == 1 ? 1 : STRIDES[bursts % STRIDES.length];
        double strideNanos = Math.min(LONGEST_STRIDE_NANOS, millisLeft * 1e6 / 4);
        int stride = within(wanted, Math.min(strideNanos / best, mostSamples));
        int strides = within(
                MOST_STRIDES, Math.min(EPOCH_NANOS / Math.max(stride * best, nanosPerStride), mostSamples / stride));
        // The first burst only takes the measure of the test, and must not use up a long slice.
        int millis = within(bursts == 0 ? 8 : burstMillis, (double) millisLeft);
        boolean yields = oversubscribed || nanosPerStride > SLOW_STRIDE_NANOS;
        return new Burst(millis, stride, strides, yields ? SpinLoopStyle.THREAD_YIELD : SpinLoopStyle.THREAD_SPIN_WAIT);
    }

    /** Returns a burst of one state, for the first samples, whose time says nothing of the later ones'. */
    Burst warmUp() {
        return new Burst(1, 1, 1, SpinLoopStyle.THREAD_YIELD);
    }

    /**
     * Notes what a burst came to.
     *
     * @param bytes all that it allocated, which is the most that its states can have kept
     */
    void record(Burst burst, long samples, long nanos, long bytes) {
        // The largest of late, since a collection in a burst can hide direct buffers. It fades as class loading does.
        bytesPerSample = Math.max(bytesPerSample / 2, (double) bytes / Math.max(1, samples));
        double nanosPerSample = (double) nanos / Math.max(1, samples);
        recentNanosPerSample[bursts++ % STRIDES.length] = nanosPerSample;
        nanosPerStride = nanosPerSample * burst.stride();
        samplesSeen += samples;
    }

    /** Returns what one more burst would take at the least, once there has been one. */
    long shortestBurstMillis() {
        return bursts == 0 ? 0 : (long) (2 * recentNanosPerSample[(bursts - 1) % STRIDES.length] / 1e6);
    }

    private static int within(long wanted, double limit) {
        return (int) Math.max(1, Math.min((double) wanted, limit));
    }
}
