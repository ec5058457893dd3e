package dev.markword;

/**
 * Runs a step at a chosen distance from the end of the stack. This class must be interpreted, so that its frames have
 * a fixed size: a distance is so many frames of {@link #dive}, and a shift moves them all by that many words.
 */
final class StackEnd {
    /** The words in a frame of {@link #dive}, or more. */
    static final int SHIFTS = 12;

    private final Actor.Step step;
    private int framesToGo;
    private Exception failure;

    private StackEnd(Actor.Step step, int frames) {
        this.step = step;
        this.framesToGo = frames;
    }

    /** Swallows the step's {@link StackOverflowError}. */
    static void run(int frames, int shift, Actor.Step step) throws Exception {
        StackEnd end = new StackEnd(step, frames);
        end.shift(shift);
        if (end.framesToGo >= 0 || end.failure != null) {
            throw new AssertionError("the step did not run, or threw", end.failure);
        }
    }

    /** Its frame has one word more than that of {@link #dive}. */
    private void shift(int words) {
        try {
            if (words > 0) {
                shift(words - 1);
            } else {
                dive();
            }
        } catch (StackOverflowError e) {
            throw new AssertionError("the stack is too small", e);
        }
    }

    @SuppressWarnings("InfiniteRecursion") // that is the point
    private void dive() {
        try {
            dive();
        } catch (StackOverflowError e) {
            // This is the last frame.
        }
        if (framesToGo-- == 0) {
            try {
                step.run();
            } catch (StackOverflowError e) {
                // The caller looks at what is left.
            } catch (Exception e) {
                failure = e;
            }
        }
    }
}
