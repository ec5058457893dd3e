package dev.markword.contracts.watch;

/** Some calls to the lock. */
@FunctionalInterface
public interface Step {
    void run() throws InterruptedException;
}
