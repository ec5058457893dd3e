package dev.markword.suite.weaver;

/** Critical sections on one object. It is an interface because {@link Subjects} defines its class many times over. */
public interface Sections {
    void inMethod(Runnable section);

    void inBlock(Runnable section);

    /** Two blocks with nothing between them, which the agent merges. */
    void inAdjacentBlocks(Runnable first, Runnable second);

    void inStaticMethod(Runnable section);

    void onPrivateMonitor(Runnable section);

    /** For a test to look at. */
    Object privateMonitor();

    void awaitOpening() throws InterruptedException;

    /** The caller holds the lock. */
    void open();
}
