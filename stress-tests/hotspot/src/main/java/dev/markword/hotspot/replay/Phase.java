package dev.markword.hotspot.replay;

/** How far a step had got when the word was read. A step that blocks is seen twice. */
public enum Phase {
    DONE(""),
    BLOCKS(" blocks"),
    RESUMES(" resumes"),
    /** It resumed normally, with the thread's interrupt status set. */
    RESUMES_INTERRUPTED(" resumes interrupted"),
    /** It resumed by throwing {@link InterruptedException}. */
    THROWS(" throws");

    private final String suffix;

    Phase(String suffix) {
        this.suffix = suffix;
    }

    String suffix() {
        return suffix;
    }
}
