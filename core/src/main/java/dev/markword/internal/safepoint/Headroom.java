package dev.markword.internal.safepoint;

/**
 * Finds out whether the stack has room for a step that must not stop half way. A library cannot reserve stack as the
 * JDK's locks do, and cannot read the stack pointer. It can go deeper than the step will, and come back.
 *
 * <p>That takes frames that are large however they run, and few stores. An interpreted frame holds all of a method's
 * locals, used or not. A compiled one has room for the arguments of the method's widest call, made or not. The last
 * methods here are longer than HotSpot inlines, 325 bytes by default, so each call has a frame of its own.
 *
 * <p>On a full heap an overflow arrives as an {@link OutOfMemoryError}, so handlers catch {@link VirtualMachineError}.
 */
public final class Headroom {
    /**
     * Frames of 900 bytes or more. Half is for the deepest step, interpreted. The rest is for the caller's frame, which
     * grows if it is deoptimized meanwhile.
     */
    private static final int STEP_FRAMES = 9;

    private static final int UNPARK_FRAMES = 5;
    private static final int STACK_TRACE_FRAMES = 24;
    private static final int LINKING_FRAMES = 48;

    /** Any value that takes three bytes to push. */
    private static final int X = 1000;

    /** Never set, which the compiler cannot know. */
    @SuppressWarnings("FieldCanBeFinal")
    private static boolean never;

    private Headroom() {}

    /**
     * Returns only if there is room for a step of the engine's own.
     *
     * @throws StackOverflowError if there is not
     */
    public static void require() {
        descend(STEP_FRAMES, true);
    }

    /** Like {@link #require}, for a caller that has a way to do without. */
    public static boolean isLeft() {
        try {
            require();
            return true;
        } catch (VirtualMachineError e) {
            return false;
        }
    }

    /** Like {@link #require}, to wake a virtual thread: the JDK takes many calls for that, and can lose it half way. */
    public static void requireToUnpark() {
        descend(UNPARK_FRAMES, true);
    }

    /** Like {@link #require}, for the stack trace of a virtual thread, for which the JDK goes deep. */
    static void requireForStackTrace() {
        descend(STACK_TRACE_FRAMES, true);
    }

    /** Like {@link #require}, for work that loads and initializes classes, which an overflow would ruin for good. */
    public static void requireToLink() {
        descend(LINKING_FRAMES, true);
    }

    // spotless:off

    /** Too long to be inlined. */
    static void runInOwnFrame(Step step) {
        if (never) {
            widen(X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X);
            widen(X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X);
        }
        step.run();
    }

    /** The wide call comes first, so that the compiler has seen it made even if every descent has overflowed. */
    @SuppressWarnings("unused")
    private static void descend(int frames, boolean first) {
        long a0, a1, a2, a3, a4, a5, a6, a7, a8, a9, b0, b1, b2, b3, b4, b5, b6, b7, b8, b9,
             c0, c1, c2, c3, c4, c5, c6, c7, c8, c9, d0, d1, d2, d3, d4, d5, d6, d7, d8, d9,
             e0, e1, e2, e3, e4, e5, e6, e7, e8, e9, f0, f1, f2, f3, f4, f5, f6, f7, f8, f9;
        if (first) {
            widen(X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X);
        }
        if (frames > 1) {
            descend(frames - 1, false);
        }
    }

    @SuppressWarnings("unused")
    private static void widen(
            int a0, int a1, int a2, int a3, int a4, int a5, int a6, int a7, int a8, int a9,
            int b0, int b1, int b2, int b3, int b4, int b5, int b6, int b7, int b8, int b9,
            int c0, int c1, int c2, int c3, int c4, int c5, int c6, int c7, int c8, int c9,
            int d0, int d1, int d2, int d3, int d4, int d5, int d6, int d7, int d8, int d9,
            int e0, int e1, int e2, int e3, int e4, int e5, int e6, int e7, int e8, int e9,
            int f0, int f1, int f2, int f3, int f4, int f5, int f6, int f7, int f8, int f9,
            int g0, int g1, int g2, int g3, int g4, int g5, int g6, int g7, int g8, int g9,
            int h0, int h1, int h2, int h3, int h4, int h5, int h6, int h7, int h8, int h9,
            int i0, int i1, int i2, int i3, int i4, int i5, int i6, int i7, int i8, int i9,
            int j0, int j1, int j2, int j3, int j4, int j5, int j6, int j7, int j8, int j9,
            int k0, int k1, int k2, int k3, int k4, int k5, int k6, int k7, int k8, int k9,
            int l0, int l1, int l2, int l3, int l4, int l5, int l6, int l7, int l8, int l9) {
        if (never) {
            widen(X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X);
            widen(X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X);
            widen(X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X,
                  X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X, X);
        }
    }

    // spotless:on
}
