package dev.markword.explorer.program;

/** Code that starts its own threads, such as a {@code main} or a JUnit test. */
public interface Script {
    /** The outcome of an execution that does not fail. */
    String PASSED = "passed";

    /** Runs it once, on the classes of the loader. That is a new one for some executions. */
    void run(ClassLoader loader) throws Throwable;

    /** Whether it has the JVM to itself, so that it may exit, and lasts until its last thread that is no daemon has ended. */
    default boolean isMain() {
        return false;
    }
}
